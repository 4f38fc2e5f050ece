package org.vesper.platform.authority;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.login.Caller;
import org.vesper.stir.crypto.VerifyingKey;

@Path("/v1/key")
public class KeyResource {
    public record PublishedKey(VerifyingKey key) {}

    private final AuthorityKeys keys;
    private final Caller caller;

    KeyResource(AuthorityKeys keys, Caller caller) {
        this.keys = keys;
        this.caller = caller;
    }

    @POST
    @RolesAllowed("${vesper.authority-role}")
    @Operation(summary = "Give the caller's public key, for the Number Administrator to list. The first call makes it.")
    public PublishedKey ensure() {
        return new PublishedKey(keys.ensure(caller.party()));
    }
}
