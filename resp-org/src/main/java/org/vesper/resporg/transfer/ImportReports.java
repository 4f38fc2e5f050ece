package org.vesper.resporg.transfer;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.store.Sql;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.EntityRecords;
import org.vesper.stir.encoding.Json;

/** The stored reports, which any replica can show. */
@Singleton
class ImportReports implements EntityRecords {
    /** A running import is stored every second. One that has been silent this long died with its process. */
    private static final Duration SILENCE = Duration.ofMinutes(2);

    private static final String SELECT =
            "select report, finished, updated_at, position from import_job where resp_org = ?";

    record Listed(long position, ImportSummary summary) {}

    private final Sql sql;
    private final Clock clock;

    ImportReports(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    void create(String respOrg, ImportReport report) {
        sql.update(
                "insert into import_job (id, resp_org, report, finished, updated_at) values (?, ?, ?, false, ?)",
                report.id(),
                respOrg,
                Json.write(report),
                clock.instant());
    }

    /** A final report is never replaced. */
    void store(ImportReport report) {
        sql.update(
                "update import_job set report = ?, finished = ?, updated_at = ? where id = ? and not finished",
                Json.write(report),
                report.state().isFinal(),
                clock.instant(),
                report.id());
    }

    Optional<ImportReport> find(String respOrg, String id) {
        return sql.first(SELECT + " and id = ?", this::read, respOrg, id);
    }

    /** The newest first. A position of 0 is the start of the listing. */
    List<Listed> before(String respOrg, long position, int most) {
        return sql.query(
                SELECT + " and position < ? order by position desc limit ?",
                row -> {
                    ImportReport report = read(row);
                    return new Listed(
                            row.getLong(4),
                            new ImportSummary(
                                    report.id(),
                                    report.state(),
                                    report.dryRun(),
                                    Sql.instant(row, 3),
                                    report.rows(),
                                    report.assignments(),
                                    report.newEntities(),
                                    report.errorCount()));
                },
                respOrg,
                position == 0 ? Long.MAX_VALUE : position,
                most);
    }

    @Override
    public void erase(Enrolment entity) {
        Redaction redaction = new Redaction(entity);
        // One report is read at a time, since each may have a thousand errors.
        for (String id :
                sql.query("select id from import_job where resp_org = ?", row -> row.getString(1), entity.respOrg())) {
            ImportReport report = sql.query(
                            "select report from import_job where id = ?",
                            row -> Json.read(row.getString(1), ImportReport.class),
                            id)
                    .get(0);
            ImportReport redacted = redaction.of(report);
            if (!redacted.equals(report)) {
                // A running import may have stored a newer report meanwhile, which must not be lost.
                sql.update(
                        "update import_job set report = ? where id = ? and finished = ?",
                        Json.write(redacted),
                        id,
                        report.state().isFinal());
            }
        }
    }

    @Override
    public void forgetFormer(Enrolment former) {
        erase(former);
    }

    private ImportReport read(ResultSet row) throws SQLException {
        ImportReport report = Json.read(row.getString(1), ImportReport.class);
        if (row.getBoolean(2) || Sql.instant(row, 3).plus(SILENCE).isAfter(clock.instant())) {
            return report;
        }
        Progress dead = new Progress(report.id(), report.dryRun());
        dead.refuse(null, "the service stopped during the import. Import the file again");
        return dead.reportAs(ImportReport.State.FAILED);
    }
}
