package org.vesper.e2e.lifecycle.step;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/** All the chance in one group's steps. */
final class Dice {
    private final Random random;

    Dice(long seed) {
        random = new Random(seed);
    }

    boolean oneIn(int count) {
        return random.nextInt(count) == 0;
    }

    int between(int least, int most) {
        return random.nextInt(least, most + 1);
    }

    <T> Optional<T> pick(List<T> choices) {
        return choices.isEmpty() ? Optional.empty() : Optional.of(choices.get(random.nextInt(choices.size())));
    }

    /** Most of them, and at least one. */
    <T> List<T> most(List<T> choices) {
        List<T> chosen = choices.stream().filter(unused -> !oneIn(4)).toList();
        return chosen.isEmpty() ? choices : chosen;
    }

    /** One to three consecutive numbers, if there are any. */
    Optional<List<Integer>> range(List<Integer> numbers) {
        return pick(numbers)
                .map(first -> IntStream.range(first, first + between(1, 3))
                        .takeWhile(numbers::contains)
                        .boxed()
                        .toList());
    }
}
