package org.vesper.stir.verify;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** For the lists of one call, which mostly have one element. Setting a stream up would cost more than the work on it. */
final class ShortLists {
    private ShortLists() {}

    static <T, R> List<R> map(List<T> list, Function<T, R> function) {
        List<R> results = new ArrayList<>(list.size());
        for (T element : list) {
            results.add(function.apply(element));
        }
        return Collections.unmodifiableList(results);
    }

    static <T> Optional<T> first(List<T> list, Predicate<T> wanted) {
        for (T element : list) {
            if (wanted.test(element)) {
                return Optional.of(element);
            }
        }
        return Optional.empty();
    }
}
