package org.vesper.e2e.lifecycle.real;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.participants.Carrier;
import org.vesper.e2e.participants.Switch;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.stir.encoding.Json;

/** The carriers that all groups share. They have their calls signed and verified. */
public final class CallPlane {
    private record Signed(List<String> identities) {}

    private final List<Credentials> carriers = Group.CARRIERS.stream()
            .map(unused -> Carrier.certified().credentials())
            .toList();

    /** The carrier's own token, and then the holder's if there is one. */
    public List<String> sign(int carrier, String number) {
        return Stack.APIS
                .as(carriers.get(carrier), Service.AUTH_SERVICE)
                .post("/v1/sign", Switch.call(number, Switch.CALLEE).put("attest", "policy"), Signed.class)
                .identities();
    }

    /** The verdict on each token. */
    public JsonNode verify(String number, List<String> identities) {
        return Stack.APIS
                .as(carriers.get(0), Service.VERIFY_SERVICE)
                .post(
                        "/v1/verify",
                        Switch.call(number, Switch.CALLEE).set("identities", Json.tree(identities)),
                        JsonNode.class)
                .path("passports");
    }

    String id(int carrier) {
        return carriers.get(carrier).party();
    }
}
