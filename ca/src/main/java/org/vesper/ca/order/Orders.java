package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Quotas;
import org.vesper.ca.issuance.IssuedCertificate;
import org.vesper.ca.issuance.Ledger;
import org.vesper.ca.issuance.Profiles;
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

    private final TokenCheck tokens;
    private final Profiles profiles;
    private final Ledger ledger;
    private final Quotas quotas;
    private final Locks locks;
    private final Clock clock;

    Orders(TokenCheck tokens, Profiles profiles, Ledger ledger, Quotas quotas, Locks locks, Clock clock) {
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
        quotas.takeOrder(account, wanted.replaces() != null && Order.count("replaces", wanted.replaces()) == 0);
        Order order = new Order(
                account.id(), wanted, clock.instant().plus(ORDER_LIFETIME).truncatedTo(ChronoUnit.SECONDS));
        order.persist();
        wanted.identifiers().forEach(identifier -> new Authorization(order.id, identifier).persist());
        return order.id;
    }

    /** A challenge gets one answer. Later ones change nothing. */
    void answer(Account account, String id, String token) {
        Optional<Identifier> open = QuarkusTransaction.requiringNew()
                .call(() -> pending(account, id, LockModeType.NONE).map(Authorization::identifier));
        if (open.isPresent()) {
            Consumer<Authorization> outcome = judge(account, open.get(), token.strip());
            QuarkusTransaction.requiringNew()
                    .run(() ->
                            pending(account, id, LockModeType.PESSIMISTIC_WRITE).ifPresent(outcome));
        }
    }

    @Transactional
    void deactivate(Account account, String id) {
        Authorization authorization = Authorization.of(account, id, LockModeType.PESSIMISTIC_WRITE);
        if (authorization.status() == Status.INVALID) {
            throw AcmeProblem.Type.MALFORMED.because("An invalid authorization cannot be deactivated.");
        }
        authorization.deactivated = true;
    }

    /** Whether the account has proven, with tokens that still count, its right to all of a TNAuthList. */
    @Transactional
    public boolean isAuthorizedFor(Account account, TnAuthList scope) {
        List<TnAuthList> proven = Authorization.<Authorization>list(
                        "identifierType = ?1 and token is not null and not deactivated and acmeOrder in (select id from AcmeOrder where account = ?2 and expires > ?3)",
                        AuthorityToken.TN_AUTH_LIST,
                        account.id(),
                        clock.instant())
                .stream()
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
        Order.delete(
                "expires < ?1 and (serial is null or expires < ?2)", now.minus(Duration.ofDays(1)), now.minus(MEMORY));
    }

    private Optional<TnAuthList> stillProven(Authorization authorization) {
        try {
            return Optional.of(tokens.again(authorization.identifier(), requireNonNull(authorization.token))
                    .numbers());
        } catch (AcmeException e) {
            return Optional.empty();
        }
    }

    private Consumer<Authorization> judge(Account account, Identifier identifier, String token) {
        try {
            tokens.first(account.key(), identifier, token);
            return authorization -> authorization.pass(token, clock.instant());
        } catch (AcmeException e) {
            return authorization -> {
                authorization.fail(e.problem());
                quotas.countFailedChallenge(account);
            };
        }
    }

    private Optional<Authorization> pending(Account account, String id, LockModeType lock) {
        return Optional.of(Authorization.of(account, id, lock))
                .filter(authorization -> authorization.status() == Status.PENDING
                        && clock.instant()
                                .isBefore(Order.of(account, authorization.acmeOrder, LockModeType.NONE).expires));
    }

    private void checkReplaceable(Account account, String renewalId, TnAuthList scope) {
        IssuedCertificate former = ledger.recordOf(renewalId)
                .filter(issued -> issued.wasOrderedBy(account) && overlap(issued.scope(), scope))
                .orElseThrow(
                        () -> AcmeProblem.Type.MALFORMED.because(
                                "replaces must name a certificate of this account that shares a number or the SPC with the order."));
        locks.take("replace " + former.serial());
        if (Order.<Order>list("replaces", renewalId).stream()
                .anyMatch(order -> order.status(order.authorizations(), clock.instant()) != Status.INVALID)) {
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
