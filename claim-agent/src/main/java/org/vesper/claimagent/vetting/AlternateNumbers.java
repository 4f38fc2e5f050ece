package org.vesper.claimagent.vetting;

import jakarta.inject.Singleton;
import java.util.List;
import org.vesper.platform.store.Sql;
import org.vesper.stir.number.NumberRange;

/**
 * The alternate numbers ({@code rcd.apn}) of the pending and approved applications. Claims are stored sealed, so without
 * this table each release or port would have to open them.
 */
@Singleton
class AlternateNumbers {
    private final Sql sql;

    AlternateNumbers(Sql sql) {
        this.sql = sql;
    }

    /** A value that is no E.164 number is left out, since nobody can be assigned it. */
    void add(String application, List<String> numbers) {
        sql.update(
                "insert into alternate_number (application, number) select ?, unnest(?)",
                application,
                numbers.stream()
                        .filter(NumberRange::isE164)
                        .mapToLong(Long::parseLong)
                        .toArray());
    }

    void remove(String application) {
        sql.update("delete from alternate_number where application = ?", application);
    }

    void remove(String application, List<String> numbers) {
        sql.update(
                "delete from alternate_number where application = ? and number = any(?)",
                application,
                numbers.stream().mapToLong(Long::parseLong).toArray());
    }

    List<String> of(String application) {
        return sql.query(
                "select number from alternate_number where application = ? order by 1",
                row -> row.getString(1),
                application);
    }
}
