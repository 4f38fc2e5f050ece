package org.vesper.claimagent.vetting;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Json;

/** Takes parts out of vetted claims. The rest keeps its pins and salts, and each alternative keeps its label. */
final class Narrowing {
    private Narrowing() {}

    static VettedClaims toTypes(VettedClaims vetted, List<String> claimTypes) {
        return narrow(
                vetted,
                claims -> claims.retain(Json.members(claims).keySet().stream()
                        .filter(claim -> claimTypes.contains(VettedClaims.vettedWith(claim)))
                        .toList()));
    }

    static VettedClaims withoutAlternateNumbers(VettedClaims vetted, List<String> numbers) {
        return narrow(vetted, claims -> {
            if (numbers.contains(ClaimName.RCD_APN.in(claims).asText())) {
                claims.withObjectProperty(ClaimName.RCD).remove(ClaimName.Member.APN);
            }
        });
    }

    private static VettedClaims narrow(VettedClaims vetted, Consumer<ObjectNode> takeOut) {
        ObjectNode claims = vetted.claims().deepCopy();
        takeOut.accept(claims);
        Map<String, VettedClaims> alternatives = new TreeMap<>();
        vetted.alternatives().forEach((label, other) -> alternatives.put(label, narrow(other, takeOut)));
        return new VettedClaims(
                claims,
                vetted.pins().stream()
                        .filter(pin -> !ClaimName.parse(pin.name()).in(claims).isMissingNode())
                        .toList(),
                alternatives);
    }
}
