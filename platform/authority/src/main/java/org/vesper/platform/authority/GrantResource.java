package org.vesper.platform.authority;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.annotation.security.RolesAllowed;
import jakarta.transaction.Transactional;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.time.Instant;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Idempotency;
import org.vesper.platform.store.Page;
import org.vesper.platform.store.Paging;
import org.vesper.stir.encoding.Bytes;

@Path("/v1/grants")
@RolesAllowed(Role.ENTITY)
public class GrantResource {
    /** At a RespOrg the account is the entity's id, and at a Claim Agent an application's. */
    public record NewGrant(String account) {}

    /** The secret is shown once, when the grant is made. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Grant(
            String id,
            String account,
            Instant createdAt,
            @Nullable String secret) {}

    private final TokenAccounts accounts;
    private final Grants grants;
    private final NewestTrust trust;
    private final Idempotency idempotency;
    private final Caller caller;
    private final AuditTrail audit;
    private final Clock clock;

    GrantResource(
            TokenAccounts accounts,
            Grants grants,
            NewestTrust trust,
            AuditTrail audit,
            Idempotency idempotency,
            Caller caller,
            Clock clock) {
        this.accounts = accounts;
        this.grants = grants;
        this.trust = trust;
        this.idempotency = idempotency;
        this.caller = caller;
        this.audit = audit;
        this.clock = clock;
    }

    @POST
    @ResponseStatus(201)
    @Operation(summary = "Make a revocable grant, with which a signer fetches tokens for the entity")
    public Grant create(NewGrant request) {
        TextRules.id("account", request.account());
        // The caller is checked against the list at hand.
        // A bearer token that has just been withdrawn must not make a grant, which would outlive it.
        trust.get();
        return idempotency.once(request, Grant.class, () -> {
            grants.lock(caller.party());
            if (!accounts.isHeldBy(request.account(), caller.party())) {
                throw Refusal.notFound("account " + request.account());
            }
            grants.requireRoom(caller.party());
            String secret = Bytes.random(32).base64Url();
            TokenGrant grant = new TokenGrant(caller.party(), request.account(), secret, clock.instant());
            grant.persist();
            audit.record(
                    caller.party(),
                    "grant.created",
                    grant.id,
                    "for the account " + grant.account,
                    accounts.hostOf(grant.account));
            return new Grant(grant.id, grant.account, grant.createdAt, secret);
        });
    }

    @GET
    @Operation(summary = "List the entity's grants")
    public Page<Grant> list(@BeanParam Paging paging) {
        return paging.<TokenGrant, Grant>of(
                TokenGrant.find("entity = ?1 and id > ?2 order by id", caller.party(), paging.cursor()),
                grant -> grant.id,
                grant -> new Grant(grant.id, grant.account, grant.createdAt, null));
    }

    @DELETE
    @Path("/{id}")
    @Transactional
    @Operation(summary = "Revoke a grant. Tokens already fetched with it last out their hour.")
    public void revoke(@PathParam("id") String id) {
        grants.lock(caller.party());
        TokenGrant grant = TokenGrant.<TokenGrant>find("id = ?1 and entity = ?2", id, caller.party())
                .firstResultOptional()
                .orElseThrow(() -> Refusal.notFound("grant " + id));
        grants.end(caller.party(), grant);
    }
}
