package org.vesper.claimagent.key;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.client.Role;

@Path("/v1/keys")
public class ClaimAgentKeyResource {
    private final AuthorityKeys keys;

    ClaimAgentKeyResource(AuthorityKeys keys) {
        this.keys = keys;
    }

    @POST
    @ResponseStatus(201)
    @RolesAllowed(Role.CLAIM_AGENT)
    @Operation(summary = "Make a signing key for the caller. It is used from when the Number Administrator lists it.")
    public AuthorityKeys.PublishedKey create() {
        return keys.createForCaller();
    }
}
