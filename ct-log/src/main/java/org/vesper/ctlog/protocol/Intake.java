package org.vesper.ctlog.protocol;

import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.vesper.ctlog.tree.LogConfig;
import org.vesper.ctlog.tree.Sequencer;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.Sct;

/** Bounds the submissions between their arrival and their answer. One too many is turned away before it costs anything. */
@Startup
@Singleton
class Intake {
    private static final int BYTES_PER_PLACE = 8192;

    private final Admission admission;
    private final Sequencer sequencer;
    private final int capacity;
    private final Semaphore places;
    private final ExecutorService checkers = Executors.newFixedThreadPool(
            2 * Runtime.getRuntime().availableProcessors(), work -> new Thread(work, "admission"));

    Intake(Admission admission, Sequencer sequencer, LogConfig config) {
        this.admission = admission;
        this.sequencer = sequencer;
        this.capacity = config.maxWaiting();
        if (capacity < 1) {
            throw new IllegalStateException("vesper.log.max-waiting must be at least 1");
        }
        this.places = new Semaphore(capacity);
    }

    CompletionStage<Sct> submit(List<Bytes> chain, boolean precertificate) {
        int needed = 1 + chain.stream().mapToInt(Bytes::length).sum() / BYTES_PER_PLACE;
        if (!places.tryAcquire(needed)) {
            throw Refusal.unavailable(
                    "The log has " + capacity + " submissions waiting, which is its limit. Try again.");
        }
        return CompletableFuture.supplyAsync(() -> admission.admit(chain, precertificate), checkers)
                .thenCompose(sequencer::submit)
                .whenComplete((sct, failure) -> places.release(needed));
    }

    @PreDestroy
    void stop() {
        checkers.shutdownNow();
    }
}
