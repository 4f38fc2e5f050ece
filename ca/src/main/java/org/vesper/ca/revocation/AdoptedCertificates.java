package org.vesper.ca.revocation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;

/** The table of adopted certificates. It is empty except for a certificate's lifetime after a restore. */
@Singleton
class AdoptedCertificates {
    private final AuthorityTokenRecords tokenRecords;
    private final TrustSource trust;
    private final Ledger ledger;
    private final Sql sql;
    private final Clock clock;

    AdoptedCertificates(AuthorityTokenRecords tokenRecords, TrustSource trust, Ledger ledger, Sql sql, Clock clock) {
        this.tokenRecords = tokenRecords;
        this.trust = trust;
        this.ledger = ledger;
        this.sql = sql;
        this.clock = clock;
    }

    void add(Adopted adopted) {
        sql.update(
                "insert into adopted_certificate (serial, scope, holder_mark, carrier, resp_org, claim_types, logged_at, not_after) values (?, ?, ?, ?, ?, ?, ?, ?)",
                adopted.serial(),
                adopted.scope().der(),
                adopted.holderMark(),
                adopted.carrier(),
                adopted.respOrg(),
                adopted.claimTypes().toArray(String[]::new),
                adopted.loggedAt(),
                adopted.notAfter());
    }

    List<Loss> lossesBy(List<Withdrawal> withdrawals) {
        List<Adopted> all = sql.query(
                "select serial, scope, holder_mark, carrier, resp_org, claim_types, logged_at, not_after from adopted_certificate",
                AdoptedCertificates::read);
        return all.isEmpty() ? List.of() : lossesOf(all, withdrawals);
    }

    List<Loss> lossesOf(List<Adopted> certificates, List<Withdrawal> withdrawals) {
        TrustList list = trust.current();
        List<Loss> losses = new ArrayList<>();
        for (Withdrawal withdrawal : withdrawals) {
            Authority ended = withdrawal.authority();
            String entity = ended.entity();
            List<String> vetted = ended.basis() == null ? List.of() : tokenRecords.entitiesOf(ended);
            for (Adopted certificate : certificates) {
                certificate.lossBy(withdrawal, vetted, list).ifPresent(loss -> {
                    losses.add(loss);
                    // The entity can then read of the revocation, and is told when its numbers come back.
                    if (entity != null && certificate.belongsTo(entity)) {
                        ledger.attribute(certificate.serial(), entity);
                    }
                });
            }
        }
        return losses;
    }

    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        sql.update("delete from adopted_certificate where not_after < ?", clock.instant());
    }

    private static Adopted read(ResultSet row) throws SQLException {
        return new Adopted(
                row.getString(1),
                TnAuthList.fromDer(Bytes.of(row.getBytes(2))),
                row.getString(3),
                row.getString(4),
                row.getString(5),
                List.of((String[]) row.getArray(6).getArray()),
                Sql.instant(row, 7),
                Sql.instant(row, 8));
    }
}
