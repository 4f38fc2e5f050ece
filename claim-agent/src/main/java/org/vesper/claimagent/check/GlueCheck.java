package org.vesper.claimagent.check;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The form and the check digits of a GLUE identifier. Whether it is the applicant's is for the reviewer. */
final class GlueCheck {
    private static final String NAME = "glue";
    private static final BigInteger NINETY_SEVEN = BigInteger.valueOf(97);
    /** The ISO 6523 schemes that are identifiers of the other authorities. */
    private static final Map<String, String> BY_SCHEME = Map.of("0060", "duns", "0088", "gln", "0199", "lei");

    private GlueCheck() {}

    /** The URN's general syntax has been checked with the claim. */
    static Check of(String urn) {
        String[] parts = urn.toLowerCase(Locale.ROOT).split(":", -1);
        String authority = parts[parts.length - 2];
        String id = parts[parts.length - 1];
        if (authority.equals("iso6523") && id.matches("\\d{4}\\..+") && BY_SCHEME.containsKey(id.substring(0, 4))) {
            return of(urn, requireNonNull(BY_SCHEME.get(id.substring(0, 4))), id.substring(5));
        }
        return of(urn, authority, id);
    }

    private static Check of(String urn, String authority, String id) {
        return switch (authority) {
            case "gln" ->
                Check.of(
                        NAME,
                        id.matches("\\d{13}") && hasGs1CheckDigit(id),
                        urn + " has a correct check digit.",
                        urn + " is not 13 digits with a correct check digit.");
            case "lei" ->
                Check.of(
                        NAME,
                        id.matches("[0-9a-z]{18}\\d{2}") && hasMod97CheckDigits(id),
                        urn + " has correct check digits.",
                        urn + " is not 20 characters with correct check digits.");
            case "duns" ->
                Check.of(
                        NAME,
                        id.replace("-", "").matches("\\d{9}"),
                        urn + " has nine digits; the scheme has no check digit.",
                        urn + " is not nine digits.");
            case "pen" ->
                Check.of(
                        NAME,
                        id.matches("[1-9]\\d{0,9}"),
                        urn + " is a number; the scheme has no check digit.",
                        urn + " is not an enterprise number.");
            default -> new Check(NAME, Check.Outcome.NOT_RUN, "No rule is known for " + urn + ".");
        };
    }

    private static boolean hasGs1CheckDigit(String digits) {
        return IntStream.range(0, digits.length())
                                .map(i -> (digits.charAt(i) - '0') * (i % 2 == 0 ? 1 : 3))
                                .sum()
                        % 10
                == 0;
    }

    // ISO 7064 MOD 97-10, in which the letters count from 10.
    private static boolean hasMod97CheckDigits(String id) {
        return new BigInteger(id.chars()
                        .mapToObj(c -> Integer.toString(Character.digit(c, 36)))
                        .collect(Collectors.joining()))
                .mod(NINETY_SEVEN)
                .equals(BigInteger.ONE);
    }
}
