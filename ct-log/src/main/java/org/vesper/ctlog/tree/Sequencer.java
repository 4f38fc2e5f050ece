package org.vesper.ctlog.tree;

import static java.util.Objects.requireNonNull;

import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.transparency.Sct;

/**
 * Gathers the submissions that arrive during one commit into the next, so that all of them share its cost. At the start,
 * and after any failure, it signs nothing until the stored tree has been checked: a commit that was reported as failed
 * may have happened, and a database that went away may come back older.
 */
@Startup
@Singleton
public class Sequencer {
    private static final Logger LOG = Logger.getLogger(Sequencer.class);
    private static final int MAX_BATCH = 500;
    private static final Duration PAUSE = Duration.ofSeconds(1);

    private record Waiting(Tree.Addition addition, CompletableFuture<Sct> answer) {}

    private final Tree tree;
    private final Monitor monitor;
    private final Duration headInterval;
    /** {@code Intake} bounds it. */
    private final BlockingQueue<Waiting> queue = new LinkedBlockingQueue<>();

    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "sequencer"));
    private volatile @Nullable String stoppedBecause = "The log has not yet checked its tree.";

    Sequencer(Tree tree, Monitor monitor, LogConfig config, MeterRegistry metrics) {
        this.tree = tree;
        this.monitor = monitor;
        this.headInterval = config.headInterval();
        if (headInterval.compareTo(Duration.ofSeconds(1)) < 0) {
            throw new IllegalStateException("vesper.log.head-interval must be at least a second");
        }
        metrics.gauge("vesper.log.sequencing", this, self -> self.stoppedBecause == null ? 1 : 0);
        metrics.gauge("vesper.log.waiting", queue, Collection::size);
        thread.execute(this::run);
    }

    public Optional<String> stoppedBecause() {
        return Optional.ofNullable(stoppedBecause);
    }

    public CompletableFuture<Sct> submit(Tree.Addition addition) {
        stoppedBecause().ifPresent(reason -> {
            throw Refusal.unavailable(reason);
        });
        Waiting waiting = new Waiting(addition, new CompletableFuture<>());
        queue.add(waiting);
        return waiting.answer();
    }

    @PreDestroy
    void stop() {
        thread.shutdownNow();
    }

    private void run() {
        try {
            while (!thread.isShutdown()) {
                List<Waiting> batch = new ArrayList<>();
                try {
                    step(batch);
                } catch (RuntimeException e) {
                    halt(e, batch);
                    Thread.sleep(PAUSE.toMillis());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void step(List<Waiting> batch) throws InterruptedException {
        if (stoppedBecause != null) {
            tree.check(monitor.newestHeadOf(tree.publicKey()));
            tree.renewHeadOlderThan(headInterval);
            LOG.info("The stored tree is sound, and the log is sequencing.");
            stoppedBecause = null;
        }
        Waiting first = queue.poll(headInterval.toMillis() / 4, TimeUnit.MILLISECONDS);
        if (first == null) {
            tree.renewHeadOlderThan(headInterval);
            return;
        }
        batch.add(first);
        queue.drainTo(batch, MAX_BATCH - 1);
        List<Sct> scts = tree.append(batch.stream().map(Waiting::addition).toList());
        for (int i = 0; i < batch.size(); i++) {
            batch.get(i).answer().complete(scts.get(i));
        }
    }

    // If the batch was committed after all, the same submission will get the same SCT.
    private void halt(RuntimeException failure, List<Waiting> batch) {
        String reason = failure instanceof FrozenLogException || failure instanceof DamagedTreeException
                ? requireNonNull(failure.getMessage())
                : failure instanceof ApiException
                        ? "The log signs nothing until the monitor has told it how far it had come. Submit again."
                        : "The log has stopped sequencing until it knows what its database has stored. Submit again.";
        if (!reason.equals(stoppedBecause) && !thread.isShutdown()) {
            LOG.error(reason + " The cause: " + failure);
        }
        stoppedBecause = reason;
        queue.drainTo(batch);
        batch.forEach(waiting -> waiting.answer().completeExceptionally(Refusal.unavailable(reason)));
    }
}
