package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AccountTable;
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
    private record Claimed(VerifyingKey key, Order order) {}

    /** After this, the replica that was finalizing the order must have died. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final OrderTables tables;
    private final TokenCheck tokens;
    private final Profiles profiles;
    private final CertificateAuthority authority;
    private final Quotas quotas;
    private final AccountTable accounts;
    private final Clock clock;

    Finalizer(
            OrderTables tables,
            TokenCheck tokens,
            Profiles profiles,
            CertificateAuthority authority,
            Quotas quotas,
            AccountTable accounts,
            Clock clock) {
        this.accounts = accounts;
        this.tables = tables;
        this.tokens = tokens;
        this.profiles = profiles;
        this.authority = authority;
        this.quotas = quotas;
        this.clock = clock;
    }

    void finalizeOrder(Account account, String id, String csr) {
        Claimed claimed = QuarkusTransaction.requiringNew().call(() -> claim(account, id, csr));
        try {
            Entitlement entitlement = entitlement(claimed.order().authorizations());
            Validity validity = profiles.validity(
                    entitlement, claimed.order().notBefore(), claimed.order().notAfter());
            authority.issue(
                    new Application(account.id(), entitlement, claimed.key(), validity),
                    serial -> tables.succeed(id, serial));
        } catch (RuntimeException e) {
            AcmeException failure = AcmeException.of(e);
            tables.fail(id, failure.problem());
            throw failure;
        }
    }

    /** Of several requests to finalize one order, only the first finds it ready. A bad CSR or a rate limit leaves it so. */
    private Claimed claim(Account account, String id, String csr) {
        Order order = tables.locked(account, id);
        Status status = order.status(clock.instant());
        if (status != Status.READY) {
            throw AcmeProblem.Type.ORDER_NOT_READY.because("The order is " + status.json() + ", not ready.");
        }
        List<Identifier> identifiers = order.identifiers();
        VerifyingKey key = CsrRules.keyOf(csr, identifiers);
        if (accounts.withKey(key.thumbprint()).isPresent()) {
            throw AcmeProblem.Type.BAD_CSR.because("The certificate's key may not be an account's key.");
        }
        AuthorityToken rightToUse = order.authorizations().get(0).claims();
        authority.requireUncompromised(key, rightToUse.sub());
        quotas.takeCertificate(rightToUse.iss(), rightToUse.sub(), Identifier.scopeOf(identifiers));
        tables.start(id, clock.instant().plus(PATIENCE));
        return new Claimed(key, order);
    }

    private Entitlement entitlement(List<Authorization> authorizations) {
        Map<String, ValidToken> valid = authorizations.stream()
                .collect(Collectors.toMap(
                        each -> each.identifier().type(),
                        each -> tokens.again(each.identifier(), requireNonNull(each.token()))));
        return Entitlement.of(
                requireNonNull(valid.get(AuthorityToken.TN_AUTH_LIST)),
                Optional.ofNullable(valid.get(AuthorityToken.CLAIM_CONSTRAINTS)));
    }
}
