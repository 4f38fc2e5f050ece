package org.vesper.platform;

import com.fasterxml.jackson.databind.JsonNode;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jboss.resteasy.reactive.RestForm;
import org.jboss.resteasy.reactive.RestPath;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.PartyRateLimit;
import org.vesper.platform.client.Role;

/** A route for each way in which input arrives. The class's name keeps them out of the OpenAPI document. */
@Path("/")
public class InputProbePage {
    @Inject
    PartyRateLimit rate;

    record Item(String name) {}

    public record Members(
            @Nullable String text,
            @Nullable List<Item> items,
            @Nullable Map<String, String> named,
            @Nullable JsonNode free,
            @Nullable Instant until,
            @Nullable Long seconds) {}

    @POST
    @Path("v1/members/{id}")
    @PermitAll
    public void members(@RestPath String id, Members members) {}

    @POST
    @Path("v1/verify")
    @RolesAllowed(Role.SWITCH)
    public Members call(Members members) {
        return members;
    }

    @POST
    @Path("at/account/{entity}/token")
    @PermitAll
    public void withGrant(@RestPath String entity) {
        rate.countGrantOf(entity);
    }

    @POST
    @Path("pages/probe")
    @PermitAll
    public String form(@RestForm String note) {
        return note;
    }
}
