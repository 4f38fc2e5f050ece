package org.vesper.claimagent.vetting;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.LockModeType;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.QueryParam;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.ApprovedNames;
import org.vesper.claimagent.check.Check;
import org.vesper.claimagent.content.Content;
import org.vesper.claimagent.content.HostedContent;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;

@Path("/v1/applications")
@RolesAllowed({Role.ENTITY, Role.CLAIM_AGENT})
public class ApplicationResource {
    public record Withdrawal(String reason) {}

    /**
     * An application without its salts.
     *
     * @param numbers those that the entity still holds, or all of them once it holds none
     * @param constraints the {@code tkvalue} of its token, which covers the types of claim that the agent may vet now
     * @param content its logos and jCards; shown for a single application, not in a listing
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Review(
            String id,
            String claimAgent,
            String entity,
            List<NumberRange> numbers,
            ObjectNode claims,
            Map<String, ObjectNode> alternatives,
            Map<String, PrivacyMode> privacy,
            String constraints,
            Application.Status status,
            Instant submittedAt,
            List<Check> checks,
            @Nullable Decision decision,
            @Nullable Instant expiresAt,
            @Nullable String endedBecause,
            @Nullable List<Content> content) {
        /** What is remembered for an {@code Idempotency-Key}, where an erasure could not reach it. */
        Review withoutClaims() {
            return new Review(
                    id,
                    claimAgent,
                    entity,
                    List.of(),
                    Json.object(),
                    Map.of(),
                    Map.of(),
                    "",
                    status,
                    submittedAt,
                    List.of(),
                    null,
                    null,
                    null,
                    null);
        }
    }

    private final Vetting vetting;
    private final Withdrawals withdrawals;
    private final Erasures erasures;
    private final TrustSource trust;
    private final Idempotency idempotency;
    private final MasterKey masterKey;
    private final Caller caller;

    ApplicationResource(
            Vetting vetting,
            Withdrawals withdrawals,
            Erasures erasures,
            TrustSource trust,
            Idempotency idempotency,
            MasterKey masterKey,
            Caller caller) {
        this.vetting = vetting;
        this.withdrawals = withdrawals;
        this.erasures = erasures;
        this.trust = trust;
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
        Review receipt = idempotency.earlier(submission, Review.class).orElseGet(() -> {
            Vetting.Proved proved = vetting.read(caller.party(), submission);
            List<Check> checks = vetting.check(proved.dossier());
            return idempotency.once(
                    submission,
                    Review.class,
                    () -> view(vetting.open(proved, checks), null).withoutClaims());
        });
        return view(Application.of(caller.party(), receipt.id(), LockModeType.NONE), null);
    }

    @GET
    @Operation(summary = "List the caller's applications, or those with one status, the oldest first")
    public Page<Review> list(@QueryParam("status") @Nullable String status, @BeanParam Paging paging) {
        List<Application.Status> wanted = status == null
                ? List.of(Application.Status.values())
                : List.of(Fields.choice("status", status, Application.Status.class));
        return paging.<Application, Review>of(
                Application.find(
                        (caller.has(Role.CLAIM_AGENT) ? "claimAgent" : "entity")
                                + " = ?1 and status in ?2 and id > ?3 order by id",
                        caller.party(),
                        wanted,
                        paging.cursor()),
                application -> application.id,
                application -> view(application, null));
    }

    @GET
    @Path("/{id}")
    @Operation(summary = "Show an application, with its logos and jCards")
    public Review show(@PathParam("id") String id) {
        return view(Application.of(caller.party(), id, LockModeType.NONE), HostedContent.of(id));
    }

    @POST
    @Path("/{id}/checks")
    @Operation(summary = "Run a pending application's checks again, as after publishing a DNS record")
    public Review checkAgain(@PathParam("id") String id) {
        return view(vetting.checkAgain(caller.party(), id), null);
    }

    @POST
    @Path("/{id}/decision")
    @RolesAllowed(Role.CLAIM_AGENT)
    @Operation(summary = "Approve or reject an application")
    public Review decide(@PathParam("id") String id, Decision decision) {
        return view(vetting.decide(caller.party(), id, decision), null);
    }

    @POST
    @Path("/{id}/withdrawal")
    @Operation(summary = "Withdraw an application or its approval. Certificates with its claims are revoked.")
    public Review withdraw(@PathParam("id") String id, Withdrawal withdrawal) {
        return view(
                withdrawals.withdraw(caller.party(), id, TextRules.line("reason", withdrawal.reason(), 2000)), null);
    }

    @DELETE
    @Path("/{id}")
    @Operation(summary = "Erase an application that has ended, with its claims, salts, logos and grants")
    public void erase(@PathParam("id") String id) {
        erasures.erase(caller.party(), id);
    }

    private Review view(Application application, @Nullable List<Content> content) {
        VettedClaims claims = application.claims(masterKey);
        Map<String, ObjectNode> alternatives = new TreeMap<>();
        claims.alternatives().forEach((label, other) -> alternatives.put(label, other.claims()));
        Map<String, PrivacyMode> privacy = new TreeMap<>();
        claims.choices().flatMap(choice -> choice.pins().stream()).forEach(pin -> privacy.put(pin.name(), pin.mode()));
        List<Check> checks = caller.has(Role.CLAIM_AGENT)
                ? vetting.checksOf(application)
                : application.checks(masterKey).stream()
                        .filter(check -> !check.name().equals(ApprovedNames.CHECK))
                        .toList();
        VettedClaims vettable = trust.held()
                .flatMap(list -> list.claimAgent(application.claimAgent))
                .map(agent -> Narrowing.toTypes(claims, agent.claimTypes()))
                .orElse(claims);
        Holdings holdings = application.holdings();
        return new Review(
                application.id,
                application.claimAgent,
                application.entity,
                holdings.lost().isEmpty() || holdings.held().isEmpty()
                        ? application.numbers().numbers()
                        : holdings.held(),
                claims.claims(),
                alternatives,
                privacy,
                vettable.constraints().der().base64Url(),
                application.status,
                application.submittedAt,
                checks,
                application.decision().orElse(null),
                application.expiresAt,
                application.endedBecause,
                content);
    }
}
