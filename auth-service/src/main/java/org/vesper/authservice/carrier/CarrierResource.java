package org.vesper.authservice.carrier;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.narayana.jta.QuarkusTransaction;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.net.URI;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.authservice.policy.ActivePolicies;
import org.vesper.authservice.revision.Revisions;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.fetch.X5uWarnings;
import org.vesper.platform.keyfile.CarrierCredential;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;

@Path("/v1")
@RolesAllowed(Role.SWITCH)
public class CarrierResource {
    /** Each warning is a reason for which other carriers' verifiers would not fetch the {@code x5u}. */
    public record CarrierView(List<String> spcs, URI x5u, Instant notAfter, List<String> warnings) {
        private static CarrierView of(Certificate leaf, URI x5u) {
            return new CarrierView(leaf.tnAuthList().orElseThrow().spcs(), x5u, leaf.notAfter(), X5uWarnings.of(x5u));
        }
    }

    /** It goes into every token, twice. */
    private static final int MAX_X5U = 2000;

    public record Trace(@JsonProperty("switch") String switchName) {}

    private final CarrierTable table;
    private final ActiveCarriers active;
    private final ActivePolicies policies;
    private final Revisions revisions;
    private final MasterKey masterKey;
    private final Caller caller;
    private final AuditTrail audit;
    private final Clock clock;

    CarrierResource(
            CarrierTable table,
            ActiveCarriers active,
            ActivePolicies policies,
            AuditTrail audit,
            Revisions revisions,
            MasterKey masterKey,
            Caller caller,
            Clock clock) {
        this.table = table;
        this.active = active;
        this.policies = policies;
        this.revisions = revisions;
        this.masterKey = masterKey;
        this.caller = caller;
        this.audit = audit;
        this.clock = clock;
    }

    @PUT
    @Path("/carrier-certificate")
    @Operation(summary = "Set the SHAKEN certificate and key with which the caller's party signs as a carrier")
    public CarrierView replace(CarrierImport request) {
        String party = caller.party();
        if (!FetchRules.isWebUrl(request.x5u()) || request.x5u().toASCIIString().length() > MAX_X5U) {
            throw Refusal.invalid(
                    "x5u",
                    "x5u must be the URL at which verifiers fetch the chain, in at most " + MAX_X5U + " characters.");
        }
        CarrierCredential credential = request.credential(clock.instant());
        List<Certificate> chain = credential.chain();
        String sealedKey = masterKey.sealKey(Carrier.keyPurpose(party), credential.key());
        QuarkusTransaction.requiringNew().run(() -> {
            long revision = revisions.next();
            table.put(Carrier.seal(party, new Carrier.State(sealedKey, chain, request.x5u()), masterKey, revision));
            audit.record(
                    party,
                    "carrier-certificate.set",
                    request.x5u().toString(),
                    "serial " + chain.get(0).serial().toString(16));
        });
        active.catchUp();
        return CarrierView.of(chain.get(0), request.x5u());
    }

    @GET
    @Path("/carrier-certificate")
    @Operation(summary = "Show the SHAKEN certificate of the caller's party. Its key is never shown.")
    public CarrierView show() {
        return table.find(caller.party())
                .flatMap(carrier -> carrier.state(masterKey))
                .map(state -> CarrierView.of(state.chain().get(0), state.x5u()))
                .orElseThrow(CarrierResource::noCertificate);
    }

    @DELETE
    @Path("/carrier-certificate")
    @Operation(summary = "Stop signing as a carrier, and forget the key. This does not revoke the certificate.")
    public void remove() {
        String party = caller.party();
        QuarkusTransaction.requiringNew().run(() -> {
            if (!table.remove(party, revisions.next())) {
                throw noCertificate();
            }
            audit.record(party, "carrier-certificate.removed", party, "");
        });
        active.catchUp();
    }

    private static Refusal noCertificate() {
        return Refusal.notFound("certificate of this carrier");
    }

    @GET
    @Path("/origids/{origid}")
    @Operation(summary = "Trace one of the carrier's own origids to the switch that asked for it")
    public Trace trace(@PathParam("origid") UUID origid) {
        return active.origidsOf(caller.party())
                .trace(origid, policies.namesOf(caller.party()))
                .map(Trace::new)
                .orElseThrow(() -> Refusal.notFound("call of this carrier with that origid"));
    }
}
