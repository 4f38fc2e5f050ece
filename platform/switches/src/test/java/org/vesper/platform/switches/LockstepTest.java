package org.vesper.platform.switches;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.Vertx;
import io.vertx.core.impl.ContextInternal;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LockstepTest {
    private final Vertx vertx = Vertx.vertx();
    private final ContextInternal loop = (ContextInternal) vertx.getOrCreateContext();
    private final List<String> done = new ArrayList<>();

    @AfterEach
    void close() {
        vertx.close().toCompletionStage().toCompletableFuture().join();
    }

    @Test
    void aCallThatComesAloneWaitsForNoOther() {
        arriveTogether(1, this::readAndAnswer);

        assertThat(done).containsExactly("read 0", "answered 0");
    }

    @Test
    void callsThatComeTogetherTakeEachStepTogether() {
        arriveTogether(3, this::readAndAnswer);

        assertThat(done).containsExactly("read 0", "read 1", "read 2", "answered 0", "answered 1", "answered 2");
    }

    @Test
    void aFullGroupIsAnsweredBeforeTheNextCallIsRead() {
        int next = Lockstep.MOST_CALLS;

        arriveTogether(next + 1, this::readAndAnswer);

        assertThat(done).hasSize(2 * (next + 1)).endsWith("answered " + (next - 1), "read " + next, "answered " + next);
    }

    @Test
    void eachStepRunsInTheContextOfItsOwnRequest() {
        int calls = 2 * Lockstep.MOST_CALLS + 3;

        arriveTogether(calls, call -> {
            Vertx.currentContext().putLocal("login", call);
            Lockstep.next(() -> Lockstep.next(
                    () -> done.add(call + " as " + Vertx.currentContext().getLocal("login"))));
        });

        assertThat(done).hasSize(calls).allMatch(line -> line.matches("(\\d+) as \\1"));
    }

    @Test
    void aStepThatThrowsIsReportedAndHoldsNoOtherCallUp() {
        loop.exceptionHandler(failure -> done.add(failure.getMessage()));

        arriveTogether(1, call -> {
            Lockstep.next(() -> {
                throw new StackOverflowError("reported");
            });
            readAndAnswer(1);
        });
        arriveTogether(1, this::readAndAnswer);

        assertThat(done).containsExactly("reported", "read 1", "answered 1", "read 0", "answered 0");
    }

    private void readAndAnswer(int call) {
        Lockstep.next(() -> {
            done.add("read " + call);
            Lockstep.next(() -> done.add("answered " + call));
        });
    }

    /** In one turn of the loop, each in a context of its own. It returns when the loop has run the tasks of that turn. */
    private void arriveTogether(int calls, IntConsumer arrival) {
        CompletableFuture<Void> turn = new CompletableFuture<>();
        loop.runOnContext(unused -> {
            for (int i = 0; i < calls; i++) {
                int call = i;
                loop.duplicate().dispatch(() -> arrival.accept(call));
            }
            loop.runOnContext(turn::complete);
        });
        turn.orTimeout(30, TimeUnit.SECONDS).join();
    }
}
