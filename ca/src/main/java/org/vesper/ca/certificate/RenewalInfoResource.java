package org.vesper.ca.certificate;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Links;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.ledger.IssuedCertificate;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.trust.TrustSource;

/** When to renew (RFC 9773). */
@Path("/acme/renewal-info/{id}")
public class RenewalInfoResource {
    private static final int CHECKS_PER_LIFETIME = 24;
    private static final Duration LONGEST_PAUSE = Duration.ofHours(6);

    private record Window(Instant start, Instant end) {}

    private record RenewalInfo(Window suggestedWindow) {}

    private final Ledger ledger;
    private final Issuers issuers;
    private final TrustSource trust;
    private final Links links;
    private final Clock clock;

    RenewalInfoResource(Ledger ledger, Issuers issuers, TrustSource trust, Links links, Clock clock) {
        this.ledger = ledger;
        this.issuers = issuers;
        this.trust = trust;
        this.links = links;
        this.clock = clock;
    }

    @GET
    @PermitAll
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "The window in which to renew a certificate. It is past once its revocation is announced or its issuer is off the trust list.")
    public Response suggest(@PathParam("id") String id) {
        try {
            IssuedCertificate issued = ledger.recordOf(id)
                    .orElseThrow(() -> AcmeProblem.Type.NOT_FOUND.because("This CA did not issue that certificate."));
            Instant start = issued.notBefore();
            Duration life = Duration.between(start, issued.notAfter());
            Instant now = clock.instant().truncatedTo(ChronoUnit.SECONDS);
            Window window = issued.revoked()
                            || issued.isAdopted()
                            || !Issuers.isListed(issuers.find(issued.issuer()).orElseThrow(), trust.current())
                    ? new Window(now.minus(Duration.ofHours(2)), now.minus(Duration.ofHours(1)))
                    : new Window(
                            start.plus(life.dividedBy(2)),
                            start.plus(life.multipliedBy(2).dividedBy(3)));
            long pause = Math.min(life.toSeconds() / CHECKS_PER_LIFETIME + 1, LONGEST_PAUSE.toSeconds());
            return links.framed(Response.ok(new RenewalInfo(window)).header("Retry-After", pause));
        } catch (RuntimeException e) {
            return links.framed(AcmeException.of(e).toResponse());
        }
    }
}
