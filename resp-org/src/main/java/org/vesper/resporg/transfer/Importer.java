package org.vesper.resporg.transfer;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.Outbox;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.resporg.assignment.Assignments;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.resporg.sheet.Row;
import org.vesper.resporg.sheet.Sheet;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** Applies all of a file or none of it: the entities, the assignments, their events and the report are one commit. */
@Singleton
class Importer {
    private static final int TIME_LIMIT_SECONDS = 3600;

    private final Assignments assignments;
    private final Enrolments enrolments;
    private final AuthorityKeys keys;
    private final ImportReports reports;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    Importer(
            Assignments assignments,
            Enrolments enrolments,
            AuthorityKeys keys,
            ImportReports reports,
            Outbox outbox,
            AuditTrail audit,
            Locks locks,
            Sql sql,
            Clock clock) {
        this.assignments = assignments;
        this.enrolments = enrolments;
        this.keys = keys;
        this.reports = reports;
        this.outbox = outbox;
        this.audit = audit;
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    void run(String respOrg, Path file, Optional<Charset> charset, Progress progress) throws IOException {
        progress.enter(ImportReport.State.READING);
        Layout layout = Layout.of(Sheet.readingsOf(file, charset));
        progress.found(layout);
        List<NumberRange> blocks = assignments.blocksOf(respOrg);
        try (Stream<Row> rows = layout.sheet().rows()) {
            QuarkusTransaction.requiringNew().timeout(TIME_LIMIT_SECONDS).run(() -> {
                Staging staging = new Staging(sql, assignments.table(), enrolments, respOrg);
                staging.load(new UsableRows(rows.iterator(), layout, new NumberReader(blocks), progress));
                progress.enter(ImportReport.State.CHECKING);
                if (!progress.dryRun && !progress.hasErrors()) {
                    locks.take(Enrolment.lockOf(respOrg));
                }
                Staging.Totals totals = staging.plan();
                progress.planned(totals);
                staging.reportFaults(progress);
                if (new NumberSet(assignments.blocksOf(respOrg))
                        .firstUncovered(blocks)
                        .isPresent()) {
                    progress.refuse(null, "numbers were ported away while the file was read. Import it again");
                }
                if (!progress.dryRun && !progress.hasErrors()) {
                    apply(respOrg, staging, totals, progress);
                }
                reports.store(progress.reportAs(
                        progress.hasErrors()
                                ? ImportReport.State.FAILED
                                : progress.dryRun ? ImportReport.State.VALID : ImportReport.State.APPLIED));
            });
        }
    }

    private void apply(String respOrg, Staging staging, Staging.Totals totals, Progress progress) {
        progress.enter(ImportReport.State.APPLYING);
        keys.of(respOrg);
        Instant now = clock.instant();
        staging.apply(totals, now);
        staging.forEachBatch(batch -> outbox.add(respOrg, new DomainEvent.NumbersAssigned(batch, now)));
        ImportReport report = progress.report();
        audit.record(
                respOrg,
                "numbers.imported",
                progress.id,
                report.assignments() + " assignments and " + report.newEntities() + " new entities, all since " + now);
    }
}
