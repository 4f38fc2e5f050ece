package org.vesper.resporg.transfer;

import java.time.Instant;

/**
 * An import in a listing. Its {@link ImportReport} has the errors.
 *
 * @param changedAt when it ended, or when it last made progress
 */
public record ImportSummary(
        String id,
        ImportReport.State state,
        boolean dryRun,
        Instant changedAt,
        long rows,
        long assignments,
        long newEntities,
        long errorCount) {}
