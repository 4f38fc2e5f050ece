package org.vesper.e2e.lifecycle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.vesper.e2e.lifecycle.call.Rule;
import org.vesper.e2e.lifecycle.call.Tally;
import org.vesper.e2e.lifecycle.real.CallPlane;
import org.vesper.e2e.speed.Figures;
import org.vesper.e2e.stack.Concurrently;

/** Makes random changes while calls go on, and compares every verdict with a model of who may call as what. */
class LifeCycleIT {
    private static final int STORIES_TOLD = 8;

    @Test
    @Timeout(value = 40, unit = TimeUnit.MINUTES)
    void aChangeEndsExactlyTheAuthorityThatItShouldAndNoGoodCallFails() throws Exception {
        Plan plan = Plan.fromProperties();
        Figures.report("%s", plan);
        long start = System.nanoTime();
        Tally tally = new Tally();
        CallPlane plane = new CallPlane();
        List<GroupRun> groups = Concurrently.run(
                        plan.sideBySide(),
                        lane -> IntStream.iterate(
                                        lane, index -> index < plan.groups(), index -> index + plan.sideBySide())
                                .mapToObj(index -> run(new GroupRun(plan, index, plane, tally)))
                                .toList())
                .stream()
                .flatMap(List::stream)
                .toList();

        Figures.report(
                "%,d steps in %d groups, in %d s, with a bound of %d s",
                groups.stream().mapToInt(GroupRun::stepsTaken).sum(),
                plan.groups(),
                Duration.ofNanos(System.nanoTime() - start).toSeconds(),
                plan.bound().toSeconds());
        tally.report();
        failWithTheStories(plan, groups);
        for (Rule rule : Rule.values()) {
            assertThat(tally.atStake(rule))
                    .as("calls with \"%s\" at stake", rule)
                    .isPositive();
        }
        assertThat(tally.ownRevoked())
                .as("revoked certificates of the test's own")
                .isPositive();
    }

    private static GroupRun run(GroupRun group) {
        CompletableFuture<Void> calls =
                CompletableFuture.runAsync(group::keepCalling, task -> new Thread(task).start());
        try {
            group.takeSteps();
            calls.join();
        } finally {
            group.leave();
        }
        return group;
    }

    private static void failWithTheStories(Plan plan, List<GroupRun> groups) {
        List<String> stories =
                groups.stream().flatMap(group -> group.story().stream()).toList();
        if (!stories.isEmpty()) {
            fail(
                    "%d of %d groups went wrong. Repeat the run with %s%n%n%s",
                    stories.size(),
                    groups.size(),
                    plan,
                    stories.stream().limit(STORIES_TOLD).collect(Collectors.joining("\n\n")));
        }
    }
}
