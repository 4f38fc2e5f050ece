package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AccountKey;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.issuance.CertificateAuthority;
import org.vesper.ca.issuance.Entitlement;
import org.vesper.ca.issuance.IssuanceRefusedException;
import org.vesper.ca.revocation.Revoker;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.ValidToken;

/** The life of an order: placed, its challenges met with authority tokens, and finalized once. */
@Singleton
class Orders {
    private static final Duration ORDER_LIFETIME = Duration.ofHours(1);

    private record Claimed(CertificateRequest request, List<Authorization> authorizations) {}

    private final TrustSource trust;
    private final CertificateAuthority authority;
    private final Revoker revoker;
    private final Clock clock;

    Orders(TrustSource trust, CertificateAuthority authority, Revoker revoker, Clock clock) {
        this.revoker = revoker;
        this.trust = trust;
        this.authority = authority;
        this.clock = clock;
    }

    @Transactional
    String place(Account account, List<Identifier> identifiers) {
        Identifier.check(identifiers);
        Order order =
                new Order(account.id(), clock.instant().plus(ORDER_LIFETIME).truncatedTo(ChronoUnit.SECONDS));
        order.persist();
        identifiers.forEach(identifier -> new Authorization(order.id, identifier).persist());
        return order.id;
    }

    /** A challenge gets one answer. Later ones change nothing. */
    @Transactional
    void answer(Account account, String id, String token) {
        Authorization authorization = Authorization.of(account, id, LockModeType.PESSIMISTIC_WRITE);
        if (authorization.status() == Status.PENDING) {
            try {
                validate(account.key(), authorization.identifier(), token);
                authorization.pass(token.strip(), clock.instant());
            } catch (AcmeException e) {
                authorization.fail(e.problem());
            }
        }
    }

    void finalizeOrder(Account account, String id, String csr) {
        Claimed claimed = QuarkusTransaction.requiringNew().call(() -> claim(account, id, csr));
        try {
            String serial = authority.issue(
                    entitlement(account.key(), claimed.authorizations()),
                    claimed.request().key());
            settle(account, id, order -> order.succeed(serial));
        } catch (RuntimeException e) {
            AcmeProblem problem = e instanceof IssuanceRefusedException
                    ? AcmeProblem.Type.UNAUTHORIZED
                            .because(requireNonNull(e.getMessage()))
                            .problem()
                    : AcmeProblem.of(e);
            settle(account, id, order -> order.fail(problem));
            throw new AcmeException(problem);
        }
    }

    /** Of several requests to finalize one order, only the first finds it ready. A bad CSR leaves it so. */
    private Claimed claim(Account account, String id, String csr) {
        Order order = Order.of(account, id, LockModeType.PESSIMISTIC_WRITE);
        List<Authorization> authorizations = order.authorizations();
        Status status = order.status(authorizations, clock.instant());
        if (status != Status.READY) {
            throw AcmeProblem.Type.ORDER_NOT_READY.because("The order is " + status.json() + ", not ready.");
        }
        CertificateRequest request = CertificateRequest.read(
                csr, authorizations.stream().map(Authorization::identifier).toList());
        if (request.key().thumbprint().equals(account.key().thumbprint())) {
            throw AcmeProblem.Type.BAD_CSR.because("The certificate's key may not be the account's key.");
        }
        order.start();
        return new Claimed(request, authorizations);
    }

    // The tokens are checked again, since one may have expired, or its issuer been suspended, after its challenge.
    private Entitlement entitlement(AccountKey key, List<Authorization> authorizations) {
        Map<String, ValidToken> tokens = authorizations.stream()
                .collect(Collectors.toMap(
                        each -> each.identifierType,
                        each -> validate(key, each.identifier(), requireNonNull(each.token))));
        return Entitlement.of(
                requireNonNull(tokens.get(AuthorityToken.TN_AUTH_LIST)),
                Optional.ofNullable(tokens.get(AuthorityToken.CLAIM_CONSTRAINTS)));
    }

    private ValidToken validate(AccountKey key, Identifier identifier, String token) {
        try {
            ValidToken valid = trust.validate(identifier.type(), token, clock.instant());
            if (!valid.atc().value().equals(identifier.der())) {
                throw AcmeProblem.Type.UNAUTHORIZED.because(
                        "The token's tkvalue is not the identifier that was ordered.");
            }
            if (!valid.atc().isFor(key.thumbprint(), key.der())) {
                throw AcmeProblem.Type.UNAUTHORIZED.because(
                        "The token's fingerprint is not that of this account's key.");
            }
            if (revoker.hasWithdrawn(valid)) {
                throw AcmeProblem.Type.UNAUTHORIZED.because(Revoker.WITHDRAWN);
            }
            return valid;
        } catch (TokenRefusedException e) {
            throw AcmeProblem.Type.UNAUTHORIZED.because("The token is refused: " + e.reason() + ".");
        }
    }

    private static void settle(Account account, String id, Consumer<Order> outcome) {
        QuarkusTransaction.requiringNew()
                .run(() -> outcome.accept(Order.of(account, id, LockModeType.PESSIMISTIC_WRITE)));
    }
}
