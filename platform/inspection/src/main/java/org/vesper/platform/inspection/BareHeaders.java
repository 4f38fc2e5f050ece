package org.vesper.platform.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.VerificationRequest;

/** The Identity headers of one call, without their message. */
final class BareHeaders {
    // A token's first part is the base64url of an opening brace and a quote, a space or a line break.
    private static final Pattern HEADER_START = Pattern.compile("(?m)^\\h*+(?=(?i:identity|y)\\h*+:|e[yw][\\w-]++\\.)");
    private static final Pattern QUOTE_MARKS = Pattern.compile("(?m)^[\\h>]++");
    private static final Pattern QUOTED = Pattern.compile("(?s)(```|[\"'`])\\s*+(.*)\\1");
    private static final Pattern OTHER_HEADER = Pattern.compile("(?im)^\\h*+(?:via|from|to|call-id|content-length):");
    private static final Pattern HEX_DUMP =
            Pattern.compile("(?m)^\\h*+(?:0x)?\\p{XDigit}{4,8}:?(?:\\h++\\p{XDigit}{2,4}+){8}");
    private static final String NO_START =
            "has the headers of a SIP message, but no request line. Copy the message from its first line";

    private BareHeaders() {}

    static FoundCall read(String text, @Nullable String orig, @Nullable String dest, DiallingPlan plan) {
        List<String> identities = HEADER_START
                .splitAsStream(unquoted(text))
                .map(String::strip)
                .filter(header -> !header.isEmpty())
                .toList();
        List<Passport> passports = new ArrayList<>();
        List<BaseClaims> claims = new ArrayList<>();
        String fault = "";
        for (String identity : identities) {
            try {
                Passport passport = Passport.parse(identity);
                claims.add(BaseClaims.read(passport.claims(), Address::parse));
                passports.add(passport);
            } catch (UnreadableException e) {
                fault = String.valueOf(e.getMessage());
            }
        }
        boolean assumed = orig == null || dest == null;
        if (claims.isEmpty() && assumed) {
            throw new UnreadableException(cause(text, identities)
                    .orElse("it is no JSON request, SIP message or Identity header. Read as a header, " + fault));
        }
        VerificationRequest.Builder request = VerificationRequest.of(
                orig != null ? orig : SipCall.text(claims.get(0).orig()),
                dest != null ? dest : SipCall.text(claims.get(0).dest().get(0)),
                identities);
        if (passports.stream().anyMatch(passport -> PassportType.RSP.isNamedBy(passport.ppt()))) {
            request.response(200);
        }
        // A token's number has no plus sign, and some signers leave out the country code too.
        Parties given = Parties.of(String.valueOf(orig), String.valueOf(dest), plan);
        return new FoundCall(
                "line 1",
                request.build(),
                new Parties(
                        orig != null ? given.orig() : claims.get(0).orig().toString(),
                        dest != null
                                ? given.dest()
                                : claims.get(0).dest().get(0).toString()),
                assumed,
                Optional.empty(),
                Optional.empty(),
                OTHER_HEADER.matcher(text).find() ? List.of("The text " + NO_START + ".") : CutShort.among(identities));
    }

    private static String unquoted(String text) {
        return text.startsWith(">")
                ? QUOTE_MARKS.matcher(text).replaceAll("")
                : Optional.of(QUOTED.matcher(text))
                        .filter(quoted -> quoted.matches())
                        .map(quoted -> quoted.group(2))
                        .orElse(text);
    }

    private static Optional<String> cause(String text, List<String> identities) {
        if (OTHER_HEADER.matcher(text).find()) {
            return Optional.of("it " + NO_START);
        } else if (HEX_DUMP.matcher(text).find()) {
            return Optional.of("it is a hex dump. Print the packets as text, as tcpdump -A and ngrep -W byline do");
        } else if (text.contains(": Flags [")) {
            return Optional.of("it lists TCP packets, but shows no SIP in them. Add -A to tcpdump. TLS cannot be read");
        }
        return identities.stream()
                .flatMap(identity -> CutShort.sign(identity).stream())
                .findFirst()
                .map(sign -> "the Identity header is cut short: " + sign);
    }
}
