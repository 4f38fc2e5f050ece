package org.vesper.platform.inspection;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells an Identity header that lost its end from one that is wrong. Logs and terminals cut long lines. */
public final class CutShort {
    private static final Pattern HEADER =
            Pattern.compile("(?i:identity:|y:)?(e[yw][\\w-]*+)(\\.[\\w-]*+)?+(\\.[\\w-]*+)?+(.*+)");
    private static final Pattern ELLIPSIS = Pattern.compile("(?:\\.{3}|…)]?$");

    /** An ES256 signature in base64url. */
    private static final int SIGNATURE_LENGTH = 86;

    private CutShort() {}

    /** A sentence for each header that is cut short. */
    static List<String> among(List<String> identities) {
        return IntStream.range(0, identities.size())
                .boxed()
                .flatMap(i ->
                        sign(identities.get(i))
                                .map(sign -> "Identity " + (i + 1) + " is cut short: " + sign + ".")
                                .stream())
                .toList();
    }

    public static Optional<String> sign(String identity) {
        String text = identity.replaceAll("\\s", "");
        Matcher header = HEADER.matcher(text);
        if (!header.matches()) {
            return Optional.empty();
        }
        String signature = header.group(3);
        String rest = header.group(4);
        if (ELLIPSIS.matcher(text).find()) {
            return Optional.of("it ends in an ellipsis");
        } else if (!rest.isEmpty()) {
            return rest.lastIndexOf('<') > rest.lastIndexOf('>')
                    ? Optional.of("it ends within its info parameter")
                    : Optional.empty();
        } else if (signature == null) {
            return Optional.of("it ends after " + text.length() + " characters, before the token's signature");
        }
        int length = signature.length() - 1;
        return length < SIGNATURE_LENGTH
                ? Optional.of("the token's signature has " + length + " of its " + SIGNATURE_LENGTH + " characters")
                : Optional.empty();
    }
}
