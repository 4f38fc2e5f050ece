package org.vesper.numberingadmin.certificate;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.LoggedCertificate;

/** The logged certificates, by id and by number, and which of them are due to be compared with the assignments. */
@Singleton
public class ObservedCertificates {
    /** How far a RespOrg's clock and a log's may differ. */
    public static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private static final String COLUMNS = "log, leaf_index, leaf, ca";

    record Found(long position, ObservedCertificate observed) {}

    private final Sql sql;
    private final Clock clock;

    ObservedCertificates(Sql sql, Clock clock) {
        this.sql = sql;
        this.clock = clock;
    }

    /** Anyone may log a certificate again, also after its holder has left, so its earliest entry is the one that counts. */
    public void add(ObservedCertificate observed, Instant reviewAt) {
        sql.update(
                "with added as (insert into sighting (id, " + COLUMNS
                        + ", logged_at, review_at) values (?, ?, ?, ?, ?, ?, ?) on conflict (id) do update"
                        + " set (" + COLUMNS
                        + ", logged_at, review_at) = (excluded.log, excluded.leaf_index, excluded.leaf, excluded.ca, excluded.logged_at, excluded.review_at)"
                        + " where excluded.logged_at < sighting.logged_at returning position)"
                        + " insert into sighted_numbers (sighting, numbers) select position, unnest(?::text[])::int8range from added where not exists (select from sighted_numbers where sighting = position)",
                observed.id(),
                observed.log(),
                observed.leafIndex(),
                observed.leaf(),
                observed.ca(),
                observed.certificate().loggedAt(),
                reviewAt,
                ranges(observed.certificate().numbers()));
    }

    public Optional<ObservedCertificate> find(String id) {
        return sql.first("select " + COLUMNS + " from sighting where id = ?", ObservedCertificates::read, id);
    }

    public ObservedCertificate named(String id) {
        return find(id).orElseThrow(() -> Refusal.notFound("logged certificate " + id));
    }

    /** Events come through Kafka and may be late. So what has been logged since one took effect is judged again. */
    public void reconsider(List<NumberRange> numbers, Instant since) {
        sql.update(
                "update sighting set review_at = coalesce(review_at, ?) where logged_at >= ?"
                        + " and position in (select sighting from sighted_numbers where numbers && any(?::text[]::int8range[]))",
                clock.instant(),
                since.minus(CLOCK_SKEW),
                ranges(numbers));
    }

    /** The id of the one that has waited longest. */
    public Optional<String> nextDue() {
        return sql.first(
                "select id from sighting where review_at <= ? order by review_at, position limit 1",
                row -> row.getString(1),
                clock.instant());
    }

    /** Takes it off the queue for the present transaction. Empty if another replica has reviewed it meanwhile. */
    public Optional<ObservedCertificate> takeForReview(String id) {
        return sql.first(
                "update sighting set review_at = null where id = ? and review_at is not null returning " + COLUMNS,
                ObservedCertificates::read,
                id);
    }

    public void postpone(String id, Instant until) {
        sql.update("update sighting set review_at = ? where id = ?", until, id);
    }

    /** The newest first. A position of 0 starts with the newest of all. */
    List<Found> withNumber(NumberRange number, long before, int most) {
        return sql.query(
                "select " + COLUMNS
                        + ", position from sighting where position in (select sighting from sighted_numbers where numbers @> ?)"
                        + " and position < ? order by position desc limit ?",
                row -> new Found(row.getLong(5), read(row)),
                number.low(),
                before == 0 ? Long.MAX_VALUE : before,
                most);
    }

    private static String[] ranges(List<NumberRange> numbers) {
        return numbers.stream().filter(NumberRange::isE164).map(Sql::range).toArray(String[]::new);
    }

    private static ObservedCertificate read(ResultSet row) throws SQLException {
        Bytes leaf = Bytes.of(row.getBytes(3));
        return new ObservedCertificate(
                row.getString(1), row.getLong(2), leaf, row.getString(4), LoggedCertificate.fromLeaf(leaf));
    }
}
