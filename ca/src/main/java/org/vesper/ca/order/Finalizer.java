package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Quotas;
import org.vesper.ca.issuance.Application;
import org.vesper.ca.issuance.CertificateAuthority;
import org.vesper.ca.issuance.Entitlement;
import org.vesper.ca.issuance.Profiles;
import org.vesper.ca.issuance.Validity;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.ValidToken;

/** Turns an order that is ready into a certificate, once. */
@Singleton
class Finalizer {
    private record Claimed(VerifyingKey key, Order order, List<Authorization> authorizations) {}

    private final TokenCheck tokens;
    private final Profiles profiles;
    private final CertificateAuthority authority;
    private final Quotas quotas;
    private final Clock clock;

    Finalizer(TokenCheck tokens, Profiles profiles, CertificateAuthority authority, Quotas quotas, Clock clock) {
        this.tokens = tokens;
        this.profiles = profiles;
        this.authority = authority;
        this.quotas = quotas;
        this.clock = clock;
    }

    void finalizeOrder(Account account, String id, String csr) {
        Claimed claimed = QuarkusTransaction.requiringNew().call(() -> claim(account, id, csr));
        try {
            Entitlement entitlement = entitlement(claimed.authorizations());
            Validity validity =
                    profiles.validity(entitlement.scope(), claimed.order().notBefore, claimed.order().notAfter);
            authority.issue(
                    new Application(account.id(), entitlement, claimed.key(), validity),
                    serial -> Order.of(account, id, LockModeType.PESSIMISTIC_WRITE)
                            .succeed(serial));
        } catch (RuntimeException e) {
            AcmeException failure = AcmeException.of(e);
            QuarkusTransaction.requiringNew()
                    .run(() -> Order.of(account, id, LockModeType.PESSIMISTIC_WRITE)
                            .fail(failure.problem()));
            throw failure;
        }
    }

    /** Of several requests to finalize one order, only the first finds it ready. A bad CSR or a rate limit leaves it so. */
    private Claimed claim(Account account, String id, String csr) {
        Order order = Order.of(account, id, LockModeType.PESSIMISTIC_WRITE);
        List<Authorization> authorizations = order.authorizations();
        Status status = order.status(authorizations, clock.instant());
        if (status != Status.READY) {
            throw AcmeProblem.Type.ORDER_NOT_READY.because("The order is " + status.json() + ", not ready.");
        }
        List<Identifier> identifiers =
                authorizations.stream().map(Authorization::identifier).toList();
        VerifyingKey key = CsrRules.keyOf(csr, identifiers);
        if (Account.withKey(key.thumbprint()).isPresent()) {
            throw AcmeProblem.Type.BAD_CSR.because("The certificate's key may not be an account's key.");
        }
        String entity = authorizations.get(0).entity();
        authority.requireUncompromised(key, entity);
        quotas.takeCertificate(entity, Identifier.scopeOf(identifiers));
        order.start(clock.instant());
        return new Claimed(key, order, authorizations);
    }

    private Entitlement entitlement(List<Authorization> authorizations) {
        Map<String, ValidToken> valid = authorizations.stream()
                .collect(Collectors.toMap(
                        each -> each.identifierType,
                        each -> tokens.again(each.identifier(), requireNonNull(each.token))));
        return Entitlement.of(
                requireNonNull(valid.get(AuthorityToken.TN_AUTH_LIST)),
                Optional.ofNullable(valid.get(AuthorityToken.CLAIM_CONSTRAINTS)));
    }
}
