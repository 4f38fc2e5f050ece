package org.vesper.authservice.carrier;

import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.vesper.authservice.revision.RevisedTable;
import org.vesper.platform.store.Sql;

/** Owns the tables {@code carrier} and {@code carrier_removal}. */
@Singleton
class CarrierTable implements RevisedTable<Carrier> {
    private final Sql sql;

    CarrierTable(Sql sql) {
        this.sql = sql;
    }

    /** Replaces the certificate that the carrier had, if it had one. */
    void put(Carrier carrier) {
        sql.update(
                "insert into carrier (party, revision, sealed) values (?, ?, ?)"
                        + " on conflict (party) do update set revision = excluded.revision, sealed = excluded.sealed",
                carrier.party(),
                carrier.revision(),
                carrier.sealed());
    }

    Optional<Carrier> find(String party) {
        return sql.first("select party, revision, sealed from carrier where party = ?", CarrierTable::read, party);
    }

    /** False if the carrier had no certificate. */
    boolean remove(String party, long revision) {
        return sql.update(
                        "with gone as (delete from carrier where party = ? returning party)"
                                + " insert into carrier_removal (party, revision) select party, ? from gone"
                                + " on conflict (party) do update set revision = excluded.revision",
                        party,
                        revision)
                == 1;
    }

    @Override
    public boolean hasChangedSince(long revision) {
        return sql.holds(
                "select greatest(max(revision), (select max(revision) from carrier_removal)) > ? from carrier",
                revision);
    }

    @Override
    public List<Carrier> changedSince(long revision, int limit) {
        return sql.query(
                "select party, revision, sealed from carrier where revision > ?"
                        + " union all select party, revision, null from carrier_removal where revision > ? order by revision limit ?",
                CarrierTable::read,
                revision,
                revision,
                limit);
    }

    private static Carrier read(ResultSet row) throws SQLException {
        return new Carrier(row.getString(1), row.getLong(2), row.getString(3));
    }
}
