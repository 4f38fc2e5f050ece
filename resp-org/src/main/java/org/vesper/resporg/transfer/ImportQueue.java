package org.vesper.resporg.transfer;

import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jboss.logging.Logger;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.UnreadableException;

/** Runs imports one at a time in the background, so that their memory and load do not add up. */
@Singleton
class ImportQueue {
    private static final Logger LOG = Logger.getLogger(ImportQueue.class);
    private static final int MAX_WAITING = 8;

    private final Importer importer;
    private final ImportReports reports;
    private final Set<Progress> underWay = ConcurrentHashMap.newKeySet();
    private final ExecutorService thread = Executors.newSingleThreadExecutor(work -> new Thread(work, "import"));

    ImportQueue(Importer importer, ImportReports reports) {
        this.importer = importer;
        this.reports = reports;
    }

    void requireRoom() {
        if (underWay.size() >= MAX_WAITING) {
            throw Refusal.unavailable(MAX_WAITING + " imports are waiting, which is the limit. Try again later.");
        }
    }

    /** Takes over the file, and deletes it when it is done. */
    void add(String respOrg, Path file, Optional<Charset> charset, Progress progress) {
        underWay.add(progress);
        thread.execute(() -> {
            try {
                importer.run(respOrg, file, charset, progress);
            } catch (UnreadableException | Refusal e) {
                fail(progress, String.valueOf(e.getMessage()));
            } catch (IOException | RuntimeException e) {
                LOG.error("The import " + progress.id + " failed", e);
                fail(progress, "the service failed, and its log has the cause. Import the file again");
            } finally {
                underWay.remove(progress);
                discard(file);
            }
        });
    }

    static void discard(Path file) {
        if (!file.toFile().delete()) {
            LOG.warn("The upload " + file + " could not be deleted");
        }
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void storeProgress() {
        underWay.forEach(progress -> reports.store(progress.report()));
    }

    @PreDestroy
    void stop() {
        thread.shutdownNow();
    }

    private void fail(Progress progress, String cause) {
        progress.refuse(null, cause);
        reports.store(progress.reportAs(ImportReport.State.FAILED));
    }
}
