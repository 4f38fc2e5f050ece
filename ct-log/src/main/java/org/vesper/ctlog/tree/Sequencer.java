package org.vesper.ctlog.tree;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.transparency.Sct;

/** Gathers the submissions that arrive during one commit into the next, so that all of them share its cost. */
@Singleton
public class Sequencer {
    private static final Logger LOG = Logger.getLogger(Sequencer.class);
    private static final int MAX_BATCH = 500;
    private static final int MAX_WAITING = 4096;

    private record Waiting(Tree.Addition addition, CompletableFuture<Sct> answer) {}

    private final Tree tree;
    private final BlockingQueue<Waiting> queue = new ArrayBlockingQueue<>(MAX_WAITING);
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "sequencer"));

    Sequencer(Tree tree) {
        this.tree = tree;
        thread.execute(this::run);
    }

    public CompletableFuture<Sct> submit(Tree.Addition addition) {
        Waiting waiting = new Waiting(addition, new CompletableFuture<>());
        if (!queue.offer(waiting)) {
            throw Refusal.unavailable(
                    "The log has " + MAX_WAITING + " submissions waiting, which is its limit. Try again.");
        }
        return waiting.answer();
    }

    @PreDestroy
    void stop() {
        thread.shutdownNow();
    }

    private void run() {
        try {
            while (true) {
                List<Waiting> batch = new ArrayList<>(List.of(queue.take()));
                queue.drainTo(batch, MAX_BATCH - 1);
                sequence(batch);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void sequence(List<Waiting> batch) {
        try {
            List<Sct> scts = tree.append(batch.stream().map(Waiting::addition).toList());
            for (int i = 0; i < batch.size(); i++) {
                batch.get(i).answer().complete(scts.get(i));
            }
        } catch (RuntimeException e) {
            LOG.error("A batch was not sequenced", e);
            // If it was committed after all, the same submission will get the same SCT.
            batch.forEach(waiting -> waiting.answer()
                    .completeExceptionally(Refusal.unavailable("The log could not store the entry. Submit it again.")));
        }
    }
}
