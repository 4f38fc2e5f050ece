package org.vesper.ca.revocation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Clock;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/**
 * Knows what each live certificate rests on, and remembers a withdrawal against the tokens that are still about.
 * Issuances share a lock that a revocation takes, so none slips between the two.
 */
@Singleton
public class AuthorityTokenRecords {
    public static final String WITHDRAWN =
            "The token is older than a release, port, suspension or withdrawal that concerns it. Fetch a new one.";
    static final String LOCK = "revocations";

    private static final String WITHDRAWAL_COLUMNS =
            "issuer, entity, basis, numbers, claim_type, key_id, tokens_until, first_list, recorded_at, ended_at";
    private static final String WITHDRAWAL_VALUES =
            "select ?::text, ?::text, ?::text, ?::int8range, ?::text, ?::bytea, ?::timestamptz, ?::bigint, ?::timestamptz, ?::timestamptz";

    private final TrustSource trust;
    private final Ledger ledger;
    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    AuthorityTokenRecords(TrustSource trust, Ledger ledger, Locks locks, Sql sql, Clock clock) {
        this.trust = trust;
        this.ledger = ledger;
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    public boolean hasWithdrawn(ValidToken token) {
        return isBarred(token, trust.current());
    }

    /** Records that a certificate rests on these tokens. False if one no longer counts. */
    @Transactional(Transactional.TxType.MANDATORY)
    public boolean record(String serial, List<ValidToken> tokens) {
        locks.share(LOCK);
        TrustList list = trust.current();
        for (ValidToken token : tokens) {
            if (isBarred(token, list) || !Grounds.isListed(token, list)) {
                return false;
            }
            sql.update(
                    "insert into ground (serial, issuer, entity, basis, numbers, claim_types, key_id, token_issued_at, token_issued_by) select ?, ?, ?, ?, unnest(?::text[])::int8range, ?, ?, ?, ?",
                    serial,
                    token.issuer(),
                    token.entity(),
                    Grounds.basis(token),
                    Grounds.ranges(token),
                    Grounds.claimTypes(token),
                    token.signer().id(),
                    token.issuedAt(),
                    // A token that is dated ahead exists now all the same, and must not escape the next release.
                    Collections.min(List.of(token.issuedBy(), clock.instant())));
        }
        return true;
    }

    /** Records a withdrawal, and gives the certificates that rested on it. The caller holds {@link #LOCK}. */
    List<Loss> withdraw(Withdrawal withdrawal) {
        Authority ended = withdrawal.authority();
        if (ended.claimType() != null) {
            fillInClaimTypes(ended.issuer());
        }
        NumberRange numbers = ended.numbers();
        @Nullable
        Object[] values = {
            ended.issuer(),
            ended.entity(),
            ended.basis(),
            numbers == null ? null : Sql.range(numbers),
            ended.claimType(),
            ended.key(),
            withdrawal.tokensUntil(),
            withdrawal.firstList(),
            clock.instant(),
            withdrawal.at()
        };
        sql.update("insert into withdrawal (" + WITHDRAWAL_COLUMNS + ") " + WITHDRAWAL_VALUES, values);
        return sql.query(
                "select distinct g.serial, not isempty(g.numbers) or g.issuer = '" + TrustList.ADMINISTRATOR
                        + "' from (" + WITHDRAWAL_VALUES + ") w (" + WITHDRAWAL_COLUMNS + ") join ground g on "
                        + Matching.REVOKES,
                row -> new Loss(row.getString(1), ended, row.getBoolean(2) && ended.key() == null),
                values);
    }

    /** The withdrawals that arrived at this time or later, as far as they are remembered. */
    List<Withdrawal> withdrawalsSince(Instant time) {
        return sql.query(
                "select issuer, entity, basis, lower(numbers), upper(numbers) - lower(numbers), claim_type, key_id, coalesce(ended_at, recorded_at), tokens_until, first_list"
                        + " from withdrawal where recorded_at >= ?",
                AuthorityTokenRecords::readWithdrawal,
                time);
    }

    /** The entities whose certificates rest on a vetting. */
    List<String> entitiesOf(Authority vetting) {
        return sql.query(
                "select distinct entity from ground where issuer = ? and basis = ?",
                row -> row.getString(1),
                vetting.issuer(),
                vetting.basis());
    }

    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        Instant now = clock.instant();
        sql.update("delete from withdrawal where recorded_at < ?", now.minus(TokenValidator.MAX_AGE.multipliedBy(2)));
        sql.update("delete from ground where " + Ledger.expiredBefore("ground.serial", "?"), now);
    }

    private boolean isBarred(ValidToken token, TrustList list) {
        return sql.holds(
                "select true from (select ?::text, ?::text, ?::text, unnest(?::text[])::int8range, ?::text[], ?::bytea, ?::timestamptz, ?::timestamptz)"
                        + " g (issuer, entity, basis, numbers, claim_types, key_id, token_issued_at, token_issued_by) join withdrawal w on "
                        + Matching.BARS + " limit 1",
                token.issuer(),
                token.entity(),
                Grounds.basis(token),
                Grounds.ranges(token),
                Grounds.claimTypes(token),
                token.signer().id(),
                token.issuedAt(),
                token.issuedBy(),
                list.seq());
    }

    /** Release 1 did not record them. One that it has yet to sign may allow any. */
    private void fillInClaimTypes(String agent) {
        sql.batch(
                "update ground set claim_types = ? where serial = ? and issuer = ?",
                sql
                        .query(
                                "select serial from ground where issuer = ? and claim_types is null",
                                row -> row.getString(1),
                                agent)
                        .stream()
                        .map(serial -> List.<Object>of(
                                ledger.precertificateOf(serial)
                                        .flatMap(Certificate::claimConstraints)
                                        .map(Grounds::claimTypes)
                                        .orElseGet(() -> VettedClaims.EXCLUDED_UNLESS_VETTED.toArray(String[]::new)),
                                serial,
                                agent)));
    }

    private static Withdrawal readWithdrawal(ResultSet row) throws SQLException {
        String first = row.getString(4);
        byte[] key = row.getBytes(7);
        return new Withdrawal(
                new Authority(
                        row.getString(1),
                        row.getString(2),
                        row.getString(3),
                        first == null ? null : new NumberRange(first, row.getLong(5)),
                        row.getString(6),
                        key == null ? null : Bytes.of(key)),
                Sql.instant(row, 8),
                Sql.instant(row, 9),
                row.getObject(10, Long.class));
    }
}
