package org.vesper.ca.certificate;

import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.util.List;
import org.bouncycastle.asn1.x509.CRLReason;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Exchange;
import org.vesper.ca.acme.SignedRequest;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.order.Orders;
import org.vesper.ca.revocation.Adopter;
import org.vesper.ca.revocation.Revoker;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;

/** Revocation at a holder's request (RFC 8555 section 7.6). */
@Path("/acme/revoke-cert")
public class RevocationResource {
    private static final List<Integer> REASONS = List.of(
            CRLReason.unspecified,
            CRLReason.keyCompromise,
            CRLReason.affiliationChanged,
            CRLReason.superseded,
            CRLReason.cessationOfOperation,
            CRLReason.privilegeWithdrawn);

    private record Revocation(Bytes certificate, @Nullable Integer reason) {}

    private final Exchange exchange;
    private final Ledger ledger;
    private final Orders orders;
    private final Revoker revoker;
    private final Adopter adopter;
    private final Issuers issuers;
    private final Clock clock;

    RevocationResource(
            Exchange exchange,
            Ledger ledger,
            Orders orders,
            Revoker revoker,
            Adopter adopter,
            Issuers issuers,
            Clock clock) {
        this.exchange = exchange;
        this.ledger = ledger;
        this.orders = orders;
        this.revoker = revoker;
        this.adopter = adopter;
        this.issuers = issuers;
        this.clock = clock;
    }

    @POST
    @PermitAll
    @Consumes(MediaType.WILDCARD)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "Revoke a certificate or a precertificate, with its key, its account, or an account that has proven its numbers")
    public Response revoke(String body) {
        return exchange.byAccountOrKey(body, request -> {
            Revocation wanted = request.read(Revocation.class);
            int reason = requireNonNullElse(wanted.reason(), CRLReason.unspecified);
            if (!REASONS.contains(reason)) {
                throw AcmeProblem.Type.BAD_REVOCATION_REASON.because("The reason must be one of " + REASONS + ".");
            }
            if (!revoke(request, Certificate.fromDer(wanted.certificate()), reason)) {
                throw AcmeProblem.Type.ALREADY_REVOKED.because("The certificate is revoked already.");
            }
            return Response.ok();
        });
    }

    private boolean revoke(SignedRequest request, Certificate certificate, int reason) {
        IssuedCertificate issued = ledger.recordOf(certificate)
                .or(() -> Adopter.recordFor(certificate, issuers.unexpired()))
                .orElseThrow(() -> AcmeProblem.Type.NOT_FOUND.because("This CA did not issue that certificate."));
        Account account = request.account();
        boolean hasKey = request.key().der().equals(certificate.publicKey());
        boolean ordered = account != null && issued.wasOrderedBy(account);
        if (!hasKey && !ordered && (account == null || !orders.isAuthorizedFor(account, issued.scope()))) {
            throw AcmeProblem.Type.UNAUTHORIZED.because(
                    "Sign with the certificate's key, with the account that ordered it, or with one that has valid authorizations for all of its TNAuthList.");
        }
        if (certificate.notAfter().isBefore(clock.instant())) {
            throw AcmeProblem.Type.MALFORMED.because("The certificate has expired.");
        }
        if (issued.isAdopted()) {
            // A restored CA may not have come to it in the logs yet.
            adopter.adopt(List.of(new Adopter.Found(certificate, clock.instant())));
        }
        String actor = account == null ? "(key holder)" : "(account " + account.id() + ")";
        if (reason != CRLReason.keyCompromise) {
            return revoker.revoke(actor, issued.serial(), reason);
        } else if (!hasKey && !ordered) {
            throw AcmeProblem.Type.BAD_REVOCATION_REASON.because(
                    "Only the certificate's key or its account can report the key as compromised. Give 0, 3, 4, 5 or 9.");
        }
        // Anyone can order with a copy of another's CSR, so an account bars the key only for its own entity.
        return revoker.revokeKey(
                        actor, KeyFingerprint.of(certificate.toJava().getPublicKey()), hasKey ? null : issued.entity())
                .contains(issued.serial());
    }
}
