package org.vesper.authservice.revision;

import io.quarkus.arc.All;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.util.List;
import org.vesper.platform.store.Sql;

/** Loads each {@link Replica} before the service takes calls, and keeps it up to date. */
@Startup(1)
@Singleton
class Replicas {
    private final List<Replica<?>> all;
    private final Sql sql;

    Replicas(@All List<Replica<?>> all, Sql sql) {
        this.sql = sql;
        this.all = all;
        all.forEach(Replica::catchUp);
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void follow() {
        all.forEach(replica -> replica.poll(sql));
    }
}
