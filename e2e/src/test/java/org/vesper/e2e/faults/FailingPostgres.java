package org.vesper.e2e.faults;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.e2e.stack.OwnDatabase;
import org.vesper.e2e.stack.Relay;

/** Stands between a service and PostgreSQL, and breaks the connection at the commit of a chosen write. */
final class FailingPostgres extends Relay {
    /** With these the driver sends each statement as text, so that it can be recognised. */
    static final String OPTIONS = "?prepareThreshold=0&sslmode=disable";

    /** Nonces and rate buckets are not durable, and the background chores are no part of an issuance. */
    private static final Pattern WRITE = Pattern.compile(
            "(insert into|update) (?!nonce|rate_bucket|revocation_list|tree_head|inbox_event|withdrawal|log_position|master_key|set |of )(\\w+) ");

    enum Way {
        LOST,
        SAVED_BUT_REPORTED_FAILED
    }

    private final List<String> writes = new ArrayList<>();
    private int doomed = -1;
    private Way way;
    private volatile boolean down;
    private boolean staysDown;

    FailingPostgres() throws IOException {
        super(List.of(OwnDatabase.PORT));
    }

    /** The first table of each transaction that has written since the last call. */
    synchronized List<String> takeWrites() {
        List<String> seen = List.copyOf(writes);
        writes.clear();
        return seen;
    }

    /** The count is from 0, and from now. */
    synchronized void fail(int write, Way way, boolean staysDown) {
        writes.clear();
        this.doomed = write;
        this.way = way;
        this.staysDown = staysDown;
    }

    synchronized boolean hasFailed() {
        return doomed < 0;
    }

    void comeBack() {
        down = false;
    }

    @Override
    protected Tap tap() {
        return new Tap() {
            private String written;
            private volatile boolean swallowAnswer;

            @Override
            public boolean passes(boolean fromClient, byte[] data) {
                if (!fromClient || down) {
                    return !swallowAnswer && !down;
                }
                String text = new String(data, StandardCharsets.ISO_8859_1);
                Matcher write = WRITE.matcher(text);
                if (written == null && write.find()) {
                    written = write.group(2);
                }
                Way fault = written != null && text.contains("COMMIT\0") ? atCommit(written) : null;
                if (text.contains("COMMIT\0") || text.contains("ROLLBACK\0")) {
                    written = null;
                }
                swallowAnswer = fault == Way.SAVED_BUT_REPORTED_FAILED;
                return fault != Way.LOST;
            }
        };
    }

    private synchronized Way atCommit(String table) {
        writes.add(table);
        if (writes.size() - 1 != doomed) {
            return null;
        }
        doomed = -1;
        down = staysDown;
        return way;
    }
}
