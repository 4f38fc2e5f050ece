package org.vesper.claimagent.vetting;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.logo.Logo;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.login.Caller;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;

@Path("/v1/applications")
@RolesAllowed({Role.ENTITY, Role.CLAIM_AGENT})
public class ApplicationResource {
    /** The evidence says what the reviewer relied on. */
    public record Decision(boolean approved, String evidence) {}

    /**
     * An application without its salts.
     *
     * @param constraints the {@code tkvalue} of its token
     * @param logo shown for a single application, not in a listing
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Review(
            String id,
            String claimAgent,
            String entity,
            List<NumberRange> numbers,
            ObjectNode claims,
            Map<String, PrivacyMode> privacy,
            String constraints,
            Application.Status status,
            Instant submittedAt,
            @Nullable Instant decidedAt,
            @Nullable String evidence,
            @Nullable Bytes logo) {}

    private final Vetting vetting;
    private final Idempotency idempotency;
    private final MasterKey masterKey;
    private final Caller caller;

    ApplicationResource(Vetting vetting, Idempotency idempotency, MasterKey masterKey, Caller caller) {
        this.vetting = vetting;
        this.idempotency = idempotency;
        this.masterKey = masterKey;
        this.caller = caller;
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.ENTITY)
    @Operation(
            summary = "Apply to have claims vetted, with a TNAuthList token as proof of the right to use the numbers")
    public Review submit(Submission submission) {
        return idempotency.once(submission, Review.class, () -> view(vetting.submit(caller.party(), submission), null));
    }

    @GET
    @Operation(summary = "List the caller's applications")
    public Page<Review> list(@BeanParam Paging paging) {
        return paging.<Application, Review>of(
                Application.find(owner() + " = ?1 and id > ?2 order by id", caller.party(), paging.cursor()),
                application -> application.id,
                application -> view(application, null));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show an application, with its logo")
    public Review show(@PathParam("id") String id) {
        return Application.<Application>find(owner() + " = ?1 and id = ?2", caller.party(), id)
                .firstResultOptional()
                .map(application -> view(application, Logo.of(id).orElse(null)))
                .orElseThrow(() -> Refusal.notFound("application " + id));
    }

    @POST
    @Path("/{id}/decision")
    @RolesAllowed(Role.CLAIM_AGENT)
    @Operation(summary = "Approve or reject an application")
    public Review decide(@PathParam("id") String id, Decision decision) {
        return view(
                vetting.decide(
                        caller.party(), id, decision.approved(), Fields.line("evidence", decision.evidence(), 2000)),
                null);
    }

    private String owner() {
        return caller.has(Role.CLAIM_AGENT) ? "claimAgent" : "entity";
    }

    private Review view(Application application, @Nullable Bytes logo) {
        VettedClaims claims = application.claims(masterKey);
        return new Review(
                application.id,
                application.claimAgent,
                application.entity,
                application.numbers().numbers(),
                claims.claims(),
                claims.pins().stream().collect(Collectors.toMap(VettedClaims.Pin::name, VettedClaims.Pin::mode)),
                claims.constraints().der().base64Url(),
                application.status,
                application.submittedAt,
                application.decidedAt,
                application.evidence,
                logo);
    }
}
