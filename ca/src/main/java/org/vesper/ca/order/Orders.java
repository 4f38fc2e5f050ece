package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Quotas;
import org.vesper.ca.issuance.Profiles;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.revocation.AuthorityTokenRecords;
import org.vesper.platform.store.Locks;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;

/** The life of an order until it is ready: placed, and its challenges met with authority tokens. */
@Singleton
public class Orders {
    private static final Duration ORDER_LIFETIME = Duration.ofHours(1);
    /** Its certificate stays in the repository. */
    private static final Duration MEMORY = Duration.ofDays(31);

    private final OrderTables tables;
    private final TokenCheck tokens;
    private final Profiles profiles;
    private final Ledger ledger;
    private final Quotas quotas;
    private final Locks locks;
    private final Clock clock;

    Orders(
            OrderTables tables,
            TokenCheck tokens,
            Profiles profiles,
            Ledger ledger,
            Quotas quotas,
            Locks locks,
            Clock clock) {
        this.tables = tables;
        this.tokens = tokens;
        this.profiles = profiles;
        this.ledger = ledger;
        this.quotas = quotas;
        this.locks = locks;
        this.clock = clock;
    }

    @Transactional
    String place(Account account, NewOrder wanted) {
        Identifier.check(wanted.identifiers());
        Bytes scope = Identifier.scopeOf(wanted.identifiers());
        profiles.validity(scope, wanted.notBefore(), wanted.notAfter());
        if (wanted.replaces() != null) {
            checkReplaceable(account, wanted.replaces(), TnAuthList.fromDer(scope));
        }
        quotas.takeOrder(
                account,
                wanted.replaces() != null && tables.replacing(wanted.replaces()).isEmpty());
        return tables.add(account, wanted, clock.instant().plus(ORDER_LIFETIME).truncatedTo(ChronoUnit.SECONDS));
    }

    /** A challenge gets one answer. Later ones change nothing. */
    void answer(Account account, String id, String token) {
        Order order = tables.withAuthorization(account, id);
        Authorization authorization = order.authorization(id);
        if (authorization.status() != Status.PENDING || !clock.instant().isBefore(order.expires())) {
            return;
        }
        try {
            tokens.first(account.key(), authorization.identifier(), token.strip());
            tables.pass(id, token.strip(), clock.instant());
            quotas.countAsProven(account);
        } catch (AcmeException e) {
            QuarkusTransaction.requiringNew().run(() -> {
                // A token that a withdrawal has overtaken is no fault of the client, which will try a new one.
                if (tables.refuse(id, e.problem()) && !e.problem().detail().equals(AuthorityTokenRecords.WITHDRAWN)) {
                    quotas.countFailedChallenge(account);
                }
            });
        }
    }

    @Transactional
    void deactivate(Account account, String id) {
        tables.locked(account, tables.withAuthorization(account, id).id());
        if (!tables.deactivate(id)) {
            throw AcmeProblem.Type.MALFORMED.because("An invalid authorization cannot be deactivated.");
        }
    }

    /** Whether the account has proven, with tokens that still count, its right to all of a TNAuthList. */
    @Transactional
    public boolean isAuthorizedFor(Account account, TnAuthList scope) {
        List<TnAuthList> proven = tables.unexpired(account, clock.instant()).stream()
                .flatMap(order -> order.authorizations().stream())
                .filter(each -> each.status() == Status.VALID
                        && each.identifier().type().equals(AuthorityToken.TN_AUTH_LIST))
                .flatMap(authorization -> stillProven(authorization).stream())
                .toList();
        return proven.stream().flatMap(list -> list.spcs().stream()).toList().containsAll(scope.spcs())
                && new NumberSet(proven.stream()
                                .flatMap(list -> list.numbers().stream())
                                .toList())
                        .firstUncovered(scope.numbers())
                        .isEmpty();
    }

    @Scheduled(every = "1h", delayed = "10m")
    @Transactional
    void forget() {
        Instant now = clock.instant();
        tables.forget(now.minus(Duration.ofDays(1)), now.minus(MEMORY));
    }

    private Optional<TnAuthList> stillProven(Authorization authorization) {
        try {
            return Optional.of(tokens.again(authorization.identifier(), requireNonNull(authorization.token()))
                    .numbers());
        } catch (AcmeException e) {
            return Optional.empty();
        }
    }

    private void checkReplaceable(Account account, String renewalId, TnAuthList scope) {
        IssuedCertificate former = ledger.recordOf(renewalId)
                .filter(issued ->
                        (issued.wasOrderedBy(account) || issued.isAdopted()) && overlap(issued.scope(), scope))
                .orElseThrow(
                        () -> AcmeProblem.Type.MALFORMED.because(
                                "replaces must name a certificate of this account that shares a number or the SPC with the order."));
        if (former.isAdopted()) {
            // Its account is unknown, so a stranger's order must not stand in the way of the holder's.
            return;
        }
        locks.take("replace " + former.serial());
        if (tables.replacing(renewalId).stream().anyMatch(order -> order.status(clock.instant()) != Status.INVALID)) {
            throw AcmeProblem.Type.ALREADY_REPLACED.because("Another order replaces that certificate.");
        }
    }

    private static boolean overlap(TnAuthList one, TnAuthList other) {
        return !Collections.disjoint(one.spcs(), other.spcs())
                || one.numbers().stream()
                        .anyMatch(mine -> other.numbers().stream()
                                .anyMatch(theirs -> mine.intersection(theirs).isPresent()));
    }
}
