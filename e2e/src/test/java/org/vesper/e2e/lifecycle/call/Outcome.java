package org.vesper.e2e.lifecycle.call;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Vetting;

/**
 * What became of the token of a number's holder.
 *
 * @param holder the entity to which its certificate was issued
 * @param vetted for each claim that is shown as vetted, the label of its vetting
 * @param detail the verifier's reason for a token that is not valid
 */
record Outcome(Token token, Optional<Entity> holder, Map<String, String> vetted, String detail) {
    enum Token {
        ABSENT,
        VALID,
        INVALID
    }

    static final Outcome UNSIGNED = new Outcome(Token.ABSENT, Optional.empty(), Map.of(), "");

    /** From the verdict on one token. */
    static Outcome of(JsonNode passport, Optional<Entity> holder) {
        Optional<String> fault = faultOf(passport);
        if (fault.isPresent()) {
            return new Outcome(Token.INVALID, holder, Map.of(), fault.get());
        }
        Map<String, String> vetted = new TreeMap<>();
        passport.path("claims").properties().stream()
                .filter(claim -> claim.getValue().path("status").asText().equals("vetted"))
                .forEach(claim -> {
                    JsonNode value = claim.getValue().path("value");
                    String text = (value.isObject() ? value.path("nam") : value).asText();
                    String label = text.replaceAll(" .*", "");
                    vetted.put(claim.getKey(), label);
                    if (value.has(Vetting.APN)) {
                        vetted.put(Vetting.APN, label);
                    }
                });
        return new Outcome(Token.VALID, holder, vetted, "");
    }

    static Optional<String> faultOf(JsonNode passport) {
        return passport.path("status").asText().equals("valid")
                ? Optional.empty()
                : Optional.of(passport.path("reason").asText());
    }

    @Override
    public String toString() {
        String whose = holder.map(Entity::toString).orElse("a stranger");
        return switch (token) {
            case ABSENT -> "no token of a holder";
            case VALID -> "a valid token of " + whose + " with " + (vetted.isEmpty() ? "nothing vetted" : vetted);
            case INVALID -> "a token of " + whose + " that fails as " + detail;
        };
    }
}
