package org.vesper.ca.issuer;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.platform.store.Page;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;

@Path("/v1")
@PermitAll
public class IssuerResource {
    public record NewIssuer(Certificate certificate) {}

    /** It issues only once the CA's registration lists {@code crl}, with {@code certificate} as its signer. */
    public record IssuerView(String id, Certificate certificate, URI crl, Instant notAfter, boolean issuing) {}

    private final Issuers issuers;
    private final TrustSource trust;

    IssuerResource(Issuers issuers, TrustSource trust) {
        this.issuers = issuers;
        this.trust = trust;
    }

    @GET
    @Path("/roots")
    @Produces("application/pem-certificate-chain")
    @Operation(summary = "The CA's roots, for the Number Administrator to list")
    public String roots() {
        return Certificate.pem(issuers.roots());
    }

    @GET
    @Path("/issuers")
    @Operation(summary = "The issuing CAs that have not expired, the newest first")
    public Page<IssuerView> list() {
        List<Issuer> all = issuers.unexpired();
        Optional<Issuer> issuing = trust.held()
                .flatMap(list -> all.stream()
                        .filter(issuer -> Issuers.isListed(issuer, list))
                        .findFirst());
        return new Page<>(
                all.stream()
                        .map(issuer -> view(issuer, issuing.equals(Optional.of(issuer))))
                        .toList(),
                null);
    }

    @GET
    @Path("/issuer-request")
    @Produces("application/x-pem-file")
    @Operation(summary = "The CSR of the next issuing CA, for the offline root to sign")
    public String request() {
        return issuers.request();
    }

    @POST
    @Path("/issuers")
    @ResponseStatus(201)
    @Operation(summary = "Install the certificate that the root has made from that CSR")
    public IssuerView install(NewIssuer request) {
        String id = issuers.install(request.certificate()).id();
        return list().items().stream()
                .filter(view -> view.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private static IssuerView view(Issuer issuer, boolean issuing) {
        return new IssuerView(
                issuer.id(),
                issuer.certificate(),
                issuer.crl(),
                issuer.certificate().notAfter(),
                issuing);
    }
}
