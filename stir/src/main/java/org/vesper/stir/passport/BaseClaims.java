package org.vesper.stir.passport;

import static org.vesper.stir.passport.Passport.require;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;

/**
 * The claims that every PASSporT has (RFC 8225 section 5), in canonical form.
 *
 * @param iat seconds since the epoch
 */
public record BaseClaims(double iat, Address orig, List<Address> dest) {
    /** Reads them, with {@code numbers} to canonicalise each {@code tn}. */
    public static BaseClaims read(JsonNode claims, Function<String, Address> numbers) {
        require(claims.path("iat").isNumber(), "the token's iat is missing or is not a number");
        Address orig = identity(claims.path("orig"), numbers)
                .orElseThrow(() -> new UnreadableException("the token's orig must hold one string, under tn or uri"));
        JsonNode dest = claims.path("dest");
        List<Address> all = new ArrayList<>();
        for (String kind : List.of("tn", "uri")) {
            JsonNode callees = dest.get(kind);
            if (callees != null) {
                require(Passport.isStrings(callees), "the token's dest.%s is not an array of strings", kind);
                for (int i = 0; i < callees.size(); i++) {
                    all.add(address(kind, callees.get(i).textValue(), numbers));
                }
            }
        }
        require(!all.isEmpty(), "the token's dest is missing or names nobody");
        return new BaseClaims(claims.get("iat").doubleValue(), orig, List.copyOf(all));
    }

    /** Reads {@code orig} or {@code div}. */
    public static Optional<Address> identity(JsonNode claim, Function<String, Address> numbers) {
        String kind = claim.has("tn") ? "tn" : "uri";
        return claim.has("tn") != claim.has("uri") && claim.get(kind).isTextual()
                ? Optional.of(address(kind, claim.get(kind).textValue(), numbers))
                : Optional.empty();
    }

    public boolean isFor(Address callee) {
        return dest.stream().anyMatch(callee::sameAs);
    }

    // A uri is never taken for a number, even with a numeric user part: no TNAuthList speaks for a domain.
    private static Address address(String kind, String text, Function<String, Address> numbers) {
        return kind.equals("tn")
                ? new Address(numbers.apply(text).number(), null)
                : new Address(null, Address.parse(text).uri());
    }
}
