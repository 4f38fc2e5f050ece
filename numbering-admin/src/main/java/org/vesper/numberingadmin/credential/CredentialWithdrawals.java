package org.vesper.numberingadmin.credential;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.platform.store.Sql;
import org.vesper.stir.trust.TrustList;

/** The entities whose client credentials were withdrawn so lately that a bearer token from them can still be valid. */
@Singleton
public class CredentialWithdrawals {
    /** {@code clientLeft} says that the OAuth client is still to be deleted. */
    public record Withdrawal(String entity, String respOrg, Instant at, boolean clientLeft) {}

    private static final String COLUMNS = "entity, resp_org, withdrawn_at, client_left";

    private final Sql sql;

    CredentialWithdrawals(Sql sql) {
        this.sql = sql;
    }

    /** Each withdrawal of one entity gets a later millisecond than the last, since a client names the one that it follows. */
    @Transactional(Transactional.TxType.MANDATORY)
    public Withdrawal add(String entity, String respOrg, Instant now, boolean clientLeft) {
        return sql.query(
                        "insert into credential_withdrawal as earlier (" + COLUMNS
                                + ") values (?, ?, ?, ?) on conflict (entity) do update"
                                + " set withdrawn_at = greatest(excluded.withdrawn_at, earlier.withdrawn_at + interval '1 millisecond'),"
                                + " client_left = excluded.client_left returning " + COLUMNS,
                        CredentialWithdrawals::read,
                        entity,
                        respOrg,
                        now,
                        clientLeft)
                .get(0);
    }

    public Optional<Withdrawal> of(String entity) {
        return sql.first(
                "select " + COLUMNS + " from credential_withdrawal where entity = ?",
                CredentialWithdrawals::read,
                entity);
    }

    public List<Withdrawal> withClientLeft() {
        return sql.query(
                "select " + COLUMNS + " from credential_withdrawal where client_left", CredentialWithdrawals::read);
    }

    public long countOf(String respOrg) {
        return sql.query(
                        "select count(*) from credential_withdrawal where resp_org = ?", row -> row.getLong(1), respOrg)
                .get(0);
    }

    /** In the form of the trust list. */
    public Map<String, Long> byDigest() {
        return sql.query("select " + COLUMNS + " from credential_withdrawal", CredentialWithdrawals::read).stream()
                .collect(Collectors.toMap(
                        each -> TrustList.credentialsDigest(each.entity()),
                        each -> each.at().toEpochMilli()));
    }

    /** It commits by itself, so that its caller holds no row while it waits for the trust list's lock. */
    @Transactional(Transactional.TxType.REQUIRES_NEW)
    public void forgetThoseBefore(Instant time) {
        sql.update(
                "delete from credential_withdrawal where entity in"
                        + " (select entity from credential_withdrawal where withdrawn_at < ? and not client_left for update skip locked)",
                time);
    }

    private static Withdrawal read(ResultSet row) throws SQLException {
        return new Withdrawal(row.getString(1), row.getString(2), Sql.instant(row, 3), row.getBoolean(4));
    }
}
