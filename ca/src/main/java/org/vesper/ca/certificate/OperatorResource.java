package org.vesper.ca.certificate;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.ca.revocation.Revoker;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.RevocationOrder;

/** Revocation by the CA's operator. As for a new issuer, the root's signature is the credential. */
@Path("/v1/revocations")
public class OperatorResource {
    private static final String ACTOR = "(operator)";
    private static final int MAX_ORDER_LENGTH = 2000;

    /** {@code order} is what {@code vesper root order-revocation} prints. */
    public record NewRevocation(String order) {}

    /** {@code at} is when the certificate goes or went on the CRL. */
    public record RevocationView(String serial, Instant at) {}

    private final Issuers issuers;
    private final Ledger ledger;
    private final Revoker revoker;
    private final Clock clock;

    OperatorResource(Issuers issuers, Ledger ledger, Revoker revoker, Clock clock) {
        this.issuers = issuers;
        this.ledger = ledger;
        this.revoker = revoker;
        this.clock = clock;
    }

    @POST
    @PermitAll
    @Operation(summary = "Revoke one certificate, on an order that its root has signed")
    public RevocationView revoke(NewRevocation request) {
        if (request.order().length() <= MAX_ORDER_LENGTH) {
            for (Certificate root : issuers.roots()) {
                Optional<RevocationOrder> order = open(request.order(), root);
                if (order.isPresent()) {
                    return carryOut(order.get(), VerifyingKey.fromDer(root.publicKey()));
                }
            }
        }
        throw Refusal.unprocessable(
                "order", "It must be an order from vesper root order-revocation, signed by a root in vesper.ca.roots.");
    }

    private RevocationView carryOut(RevocationOrder order, VerifyingKey root) {
        IssuedCertificate issued = ledger.find(
                        new BigInteger(order.serial(), 16),
                        issuer -> issuer.certificate().isSignedBy(root))
                .orElseThrow(() -> Refusal.notFound("certificate " + order.serial() + " under that root"));
        // A stolen key is barred even so.
        if (order.keyCompromised() || issued.notAfter().isAfter(clock.instant())) {
            revoker.order(ACTOR, issued, order.keyCompromised());
        }
        return new RevocationView(
                issued.serial(),
                ledger.revocationOf(issued.serial())
                        .orElseThrow(() -> Refusal.conflict("order", "The certificate has expired.")));
    }

    /** Empty also for a root whose key is not on P-256, since that cannot have signed it. */
    private static Optional<RevocationOrder> open(String signed, Certificate root) {
        try {
            return RevocationOrder.open(signed, VerifyingKey.fromDer(root.publicKey()));
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}
