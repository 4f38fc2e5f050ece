package org.vesper.e2e.lifecycle.real;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.lifecycle.model.Authority;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Vetting;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Role;
import org.vesper.stir.encoding.Json;

public final class RealAuthorities {
    private record Hosted(Credentials credentials, Service host) {}

    private final Map<Authority, Hosted> hosted = new HashMap<>();
    private final Set<Authority> suspended = new HashSet<>();
    private final Patience patience;

    RealAuthorities(Group group, Patience patience) {
        this.patience = patience;
        group.respOrgs.forEach(respOrg -> hosted.put(respOrg, new Hosted(Participants.newRespOrg(), Service.RESP_ORG)));
        hosted.put(group.agent, new Hosted(Participants.newClaimAgent(), Service.CLAIM_AGENT));
        allow(group.agent, Vetting.CLAIM_TYPES);
    }

    static ApiClient administrator() {
        return Stack.APIS.as(Role.NUMBER_ADMIN, Service.NUMBERING_ADMIN);
    }

    public void suspend(Authority authority) {
        administrator().post(path(authority) + "/suspension", Json.object());
        suspended.add(authority);
    }

    public void reinstate(Authority authority) {
        administrator().delete(path(authority) + "/suspension");
        suspended.remove(authority);
    }

    void reinstateAll() {
        List.copyOf(suspended).forEach(this::reinstate);
    }

    public void rollKey(Authority authority, boolean stolen) {
        ObjectNode key = patience.get(() -> as(authority).post("/v1/keys", Json.object(), ObjectNode.class));
        administrator().post(path(authority) + "/keys", stolen ? key.put("overlapSeconds", 0) : key);
    }

    public void amendWithoutKeys(Authority authority) {
        amend(authority, registration -> registration.remove("keys"));
    }

    /** An agent must have some claim type, so it keeps one that no vetting uses. */
    public void allow(Authority agent, List<String> claimTypes) {
        amend(
                agent,
                registration ->
                        claimTypes.forEach(registration.putArray("claimTypes").add("vper")::add));
    }

    Credentials credentials(Authority authority) {
        return hosted.get(authority).credentials();
    }

    String id(Authority authority) {
        return credentials(authority).party();
    }

    /** At its own service. */
    ApiClient as(Authority authority) {
        return Stack.APIS.as(credentials(authority), hosted.get(authority).host());
    }

    private void amend(Authority authority, Consumer<ObjectNode> edit) {
        ObjectNode registration =
                administrator().get(path(authority), JsonNode.class).withObjectProperty("registration");
        edit.accept(registration);
        administrator().put(path(authority), registration);
    }

    private String path(Authority authority) {
        return "/v1/participants/" + id(authority);
    }
}
