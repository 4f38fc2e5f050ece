package org.vesper.sip;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;

/** Finds the SDP in a message's body, which may be multipart (RFC 5621). */
final class SessionDescriptions {
    private static final int MAX_NESTING = 3;
    private static final Pattern MEDIA = Pattern.compile("(?m)^\\h*+m=");
    private static final Pattern FINGERPRINT = Pattern.compile("(?mi)^\\h*+a=fingerprint:(.++)$");

    private SessionDescriptions() {}

    /** The fingerprint attributes; null if there is no SDP and that may only be because a paste stops at the headers. */
    static @Nullable List<String> fingerprints(SipMessage message) {
        List<String> descriptions = in(message.content(), 0).toList();
        if (descriptions.isEmpty()
                && message.content().body().isBlank()
                && message.contentLength().orElse(1) != 0) {
            return null;
        }
        return descriptions.stream()
                .flatMap(sdp -> FINGERPRINT.matcher(sdp).results())
                .map(line -> line.group(1).strip())
                .toList();
    }

    private static Stream<String> in(SipMessage.Part part, int depth) {
        NameAddress type = NameAddress.parse(
                part.values("Content-Type").stream().findFirst().orElse(""));
        String name = type.uri().replaceAll("\\s", "").toLowerCase(Locale.ROOT);
        Optional<String> boundary = type.parameter("boundary").filter(unused -> name.startsWith("multipart/"));
        if (boundary.isEmpty()) {
            boolean isSdp = name.equals("application/sdp")
                    || (name.isEmpty() && MEDIA.matcher(part.body()).find());
            return isSdp && !part.body().isBlank() ? Stream.of(part.body()) : Stream.empty();
        } else if (depth == MAX_NESTING || boundary.get().length() > 70) {
            throw new UnreadableException("the SIP body is nested more than " + MAX_NESTING
                    + " deep, or has a boundary of over 70 characters");
        }
        return Pattern.compile("(?m)^--" + Pattern.quote(boundary.get()) + "(?=--|\\h*+$)")
                .splitAsStream("\n" + part.body())
                .skip(1)
                .takeWhile(text -> !text.startsWith("--"))
                .flatMap(text -> in(SipMessage.Part.of(text), depth + 1));
    }
}
