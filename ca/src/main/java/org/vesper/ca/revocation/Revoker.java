package org.vesper.ca.revocation;

import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.Sql;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/**
 * Knows what each live certificate rests on, revokes it when that is withdrawn, and remembers the withdrawal against
 * tokens that are still about. Issuances share a lock that a withdrawal takes, so none slips between the two.
 */
@Singleton
public class Revoker {
    public static final String WITHDRAWN =
            "The token is older than a release, port, suspension or withdrawal that concerns it. Fetch a new one.";

    private static final String LOCK = "withdrawals";
    private static final String MATCH = """
            g.issuer = w.issuer and g.token_issued_at <= w.tokens_until and (w.entity is null or w.entity = g.entity)
            and (w.vetting is null or w.vetting = g.vetting) and (w.numbers is null or w.numbers && g.numbers)""";

    private record Revoked(String serial, String entity) {}

    private final RevocationLists lists;
    private final TrustSource trust;
    private final AuditTrail audit;
    private final Locks locks;
    private final Sql sql;
    private final Clock clock;

    Revoker(RevocationLists lists, TrustSource trust, AuditTrail audit, Locks locks, Sql sql, Clock clock) {
        this.lists = lists;
        this.trust = trust;
        this.audit = audit;
        this.locks = locks;
        this.sql = sql;
        this.clock = clock;
    }

    public boolean hasWithdrawn(ValidToken token) {
        return sql.first(
                        "select 1 from (select ?::text, ?::text, ?::text, unnest(?::text[])::int8range, ?::timestamptz) g (issuer, entity, vetting, numbers, token_issued_at) join withdrawal w on "
                                + MATCH + " limit 1",
                        row -> true,
                        token.issuer(),
                        token.entity(),
                        token.vetting().orElse(null),
                        ranges(token),
                        token.issuedAt())
                .isPresent();
    }

    /** Records that a certificate rests on these tokens. False if one no longer counts. */
    @Transactional(Transactional.TxType.MANDATORY)
    public boolean rest(String serial, List<ValidToken> tokens) {
        locks.share(LOCK);
        for (ValidToken token : tokens) {
            if (hasWithdrawn(token) || !isListed(token, trust.current())) {
                return false;
            }
            sql.update(
                    "insert into ground select ?, ?, ?, ?, unnest(?::text[])::int8range, ?",
                    serial,
                    token.issuer(),
                    token.entity(),
                    token.vetting().orElse(null),
                    ranges(token),
                    token.issuedAt());
        }
        return true;
    }

    @Transactional(Transactional.TxType.MANDATORY)
    void withdraw(String actor, String cause, List<Withdrawal> withdrawals) {
        locks.take(LOCK);
        Instant now = clock.instant();
        List<Revoked> revoked = new ArrayList<>();
        for (Withdrawal withdrawal : withdrawals) {
            NumberRange numbers = withdrawal.numbers();
            String range = numbers == null ? null : range(numbers);
            sql.update(
                    "insert into withdrawal values (?, ?, ?, ?::int8range, ?, ?)",
                    withdrawal.issuer(),
                    withdrawal.entity(),
                    withdrawal.vetting(),
                    range,
                    withdrawal.tokensUntil(),
                    now);
            revoked.addAll(sql.query(
                    "update issued_certificate set revoked_at = ? where revoked_at is null and not_after > ? and serial in (select g.serial from"
                            + " (select ?::text, ?::text, ?::text, ?::int8range, ?::timestamptz) w (issuer, entity, vetting, numbers, tokens_until) join ground g on "
                            + MATCH + ") returning serial, entity",
                    row -> new Revoked(row.getString(1), row.getString(2)),
                    now,
                    now,
                    withdrawal.issuer(),
                    withdrawal.entity(),
                    withdrawal.vetting(),
                    range,
                    withdrawal.stillOut() ? now.plus(TokenValidator.MAX_AGE) : withdrawal.tokensUntil()));
        }
        revoked.forEach(certificate ->
                audit.record(actor, "certificate.revoked", certificate.serial(), cause, certificate.entity()));
        if (!revoked.isEmpty()) {
            lists.publish();
        }
    }

    @Scheduled(every = "1h", delayed = "10m")
    void forget() {
        Instant now = clock.instant();
        sql.update("delete from withdrawal where recorded_at < ?", now.minus(TokenValidator.MAX_AGE.multipliedBy(2)));
        sql.update(
                "delete from ground using issued_certificate issued where issued.serial = ground.serial and issued.not_after < ?",
                now);
    }

    // The token was validated a moment ago, perhaps against the list from before the event that has just been applied.
    private static boolean isListed(ValidToken token, TrustList list) {
        return isForNumbers(token)
                ? list.respOrg(token.issuer())
                        .filter(respOrg -> new NumberSet(respOrg.blocks())
                                .firstUncovered(token.numbers().numbers())
                                .isEmpty())
                        .isPresent()
                : list.claimAgent(token.issuer()).isPresent();
    }

    private static boolean isForNumbers(ValidToken token) {
        return token.atc().tktype().equals(AuthorityToken.TN_AUTH_LIST);
    }

    /** A vetting does not rest on any one number, so its one ground has the empty range. */
    private static String[] ranges(ValidToken token) {
        return isForNumbers(token)
                ? token.numbers().numbers().stream().map(Revoker::range).toArray(String[]::new)
                : new String[] {"empty"};
    }

    private static String range(NumberRange numbers) {
        return "[" + numbers.low() + "," + numbers.high() + "]";
    }
}
