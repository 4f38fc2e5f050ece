package org.vesper.e2e.lifecycle.real;

import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.lifecycle.model.Vetting;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

public final class RealVettings {
    /** A token is dated in whole seconds, so a proof from the second of a release counts as older than it. */
    private static final Duration PAST_A_RELEASE = Duration.ofSeconds(1);

    private final RealAuthorities authorities;
    private final RealNumbers numbers;
    private final Patience patience;
    private final Map<Vetting, Customer.Vetting> approved = new HashMap<>();

    RealVettings(RealAuthorities authorities, RealNumbers numbers, Patience patience) {
        this.authorities = authorities;
        this.numbers = numbers;
        this.patience = patience;
    }

    /** The values end in the group's block, so that no name looks like another group's. */
    public ObjectNode claims(Vetting vetting) {
        String value = vetting + " of " + numbers.number(0);
        ObjectNode claims = Json.object().put("crn", value);
        ObjectNode rcd = claims.putObject("rcd").put("nam", value);
        vetting.apn.ifPresent(apn -> rcd.put("apn", numbers.number(apn)));
        return claims.retain(vetting.claimTypes);
    }

    public void approve(Vetting vetting, Optional<Instant> end) {
        Patience.pause(PAST_A_RELEASE);
        String id = patience.get(() -> apply(vetting, numbers.proof(vetting.entity, vetting.numbers)));
        patience.run(() -> decide(vetting, id, end));
    }

    /** Says whether it was approved. */
    public boolean tryWithStale(String proof, Vetting vetting) {
        Patience.pause(PAST_A_RELEASE);
        try {
            decide(vetting, apply(vetting, proof), Optional.empty());
            return true;
        } catch (ApiException e) {
            if (e.status() / 100 != 4) {
                throw e;
            }
            return false;
        }
    }

    public void withdraw(Vetting vetting, boolean byAgent) {
        patience.run(() -> (byAgent ? authorities.as(vetting.agent) : asEntity(vetting))
                .post("/v1/applications/" + of(vetting).id() + "/withdrawal", json("{'reason':'It has closed.'}")));
    }

    Customer.Vetting of(Vetting vetting) {
        return approved.get(vetting);
    }

    private String apply(Vetting vetting, String proof) {
        ObjectNode submission = json("{'claimAgent':'%s','proof':'%s'}", authorities.id(vetting.agent), proof)
                .set("claims", claims(vetting));
        return asEntity(vetting)
                .post("/v1/applications", submission, JsonNode.class)
                .get("id")
                .asText();
    }

    private void decide(Vetting vetting, String id, Optional<Instant> end) {
        ObjectNode decision = json("{'approved':true,'evidence':'A fictional business.'}");
        end.ifPresent(time -> decision.put("validUntil", time.toString()));
        JsonNode review =
                authorities.as(vetting.agent).post("/v1/applications/" + id + "/decision", decision, JsonNode.class);
        JsonNode grant = asEntity(vetting).post("/v1/grants", json("{'account':'%s'}", id), JsonNode.class);
        approved.put(
                vetting,
                new Customer.Vetting(
                        authorities.id(vetting.agent),
                        id,
                        grant.get("secret").asText(),
                        Bytes.fromBase64(review.get("constraints").asText())));
    }

    private ApiClient asEntity(Vetting vetting) {
        return Stack.APIS.as(numbers.credentials(vetting.entity), Service.CLAIM_AGENT);
    }
}
