package org.vesper.authservice.revision;

import io.quarkus.narayana.jta.QuarkusTransaction;
import java.util.List;
import org.jboss.logging.Logger;

/** A copy in memory of one table of signers. Calls are served from it, and go on while the database is down. */
public abstract class Replica<R> {
    private static final Logger LOG = Logger.getLogger(Replica.class);
    protected static final int BATCH = 500;

    private long seen;
    private boolean failing;

    /** Up to {@link #BATCH} rows with a later revision, in the order of their revisions. */
    protected abstract List<R> changedSince(long revision);

    protected abstract long revisionOf(R row);

    protected abstract void apply(R row);

    public final synchronized void catchUp() {
        List<R> rows;
        do {
            rows = QuarkusTransaction.requiringNew().call(() -> changedSince(seen));
            for (R row : rows) {
                apply(row);
                seen = revisionOf(row);
            }
        } while (rows.size() == BATCH);
    }

    /** For the background. A failure is logged once, when it starts. */
    protected final synchronized void poll() {
        try {
            catchUp();
            failing = false;
        } catch (RuntimeException e) {
            if (!failing) {
                LOG.warn("Changes of signers cannot be read, so those in memory stay in use", e);
            }
            failing = true;
        }
    }
}
