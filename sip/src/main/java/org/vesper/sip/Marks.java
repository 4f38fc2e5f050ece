package org.vesper.sip;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.stir.encoding.UnreadableException;

/** The marks by which a verifier tells a phone what is proven. They are unsigned, so none that arrives is let through. */
public final class Marks {
    public static final String CALL_INFO = "Call-Info";
    public static final String ATTESTATION = "Attestation-Info";
    public static final String ORIGINATION = "Origination-Id";
    public static final String P_ATTESTATION = "P-Attestation-Indicator";
    public static final String P_ORIGINATION = "P-Origination-ID";
    public static final String REASON = "Reason";

    /** Of one header. Each that is kept costs the switch a step, and their number is the sender's choice. */
    private static final int MAX_VALUES = 8;

    private static final List<String> WITH_VERSTAT =
            List.of("From", SipCall.ASSERTED_IDENTITY, "P-Preferred-Identity", "Remote-Party-ID");
    private static final List<String> WHOLE =
            List.of(ATTESTATION, ORIGINATION, "Priority-Verstat", P_ATTESTATION, P_ORIGINATION, "Verstat");

    /** It may be written with percent-escapes, in the user part, among the URI's parameters, or among its headers. */
    private static final Pattern VERSTAT = Pattern.compile(
            "(?:[;?&]|%3B)(?:\\s|%20)*+"
                    + "verstat"
                            .chars()
                            .mapToObj(c -> String.format("(?:%c|%%%x|%%%x)", c, c, Character.toUpperCase(c)))
                            .collect(Collectors.joining())
                    + "[^;?&@]*+",
            Pattern.CASE_INSENSITIVE);

    private Marks() {}

    /** The changes that take all marks off a message. What has none is left as it is. */
    public static HeaderChanges removal(SipMessage message) {
        return removalForSigning(message)
                .setting(
                        message,
                        CALL_INFO,
                        keeping(message.values(CALL_INFO), info -> !describesCaller(NameAddress.parse(info))));
    }

    /** The same, but for Call-Info. On its way out that is the caller's own word, which the far verifier will judge. */
    public static HeaderChanges removalForSigning(SipMessage message) {
        HeaderChanges changes = HeaderChanges.NONE;
        for (String name : WITH_VERSTAT) {
            if (message.values(name).stream()
                    .anyMatch(value -> value.toLowerCase(Locale.ROOT).contains("verstat")
                            || VERSTAT.matcher(value).find())) {
                changes = changes.setting(
                        message,
                        name,
                        unmarked(message, name).stream()
                                .map(NameAddress::toString)
                                .toList());
            }
        }
        for (String name : WHOLE) {
            changes = changes.setting(message, name, List.of());
        }
        return changes.setting(message, REASON, keeping(message.values(REASON), reason -> !isStir(reason)));
    }

    /** What a peer's verifier has said of the tokens that it was sent (RFC 9410). */
    public static List<String> stirReasons(SipMessage message) {
        return keeping(message.values(REASON), Marks::isStir);
    }

    private static boolean isStir(String reason) {
        return NameAddress.parse(reason).uri().equalsIgnoreCase("STIR");
    }

    /** The addresses in one header, without any {@code verstat}. */
    public static List<NameAddress> unmarked(SipMessage message, String name) {
        // These two have one address, whose name may hold a comma without quotes.
        return (name.equals("From") || name.equals("To")
                        ? List.of(NameAddress.parse(message.only(name)))
                        : message.addresses(name))
                .stream()
                        .limit(MAX_VALUES)
                        .map(address -> new NameAddress(
                                address.displayName(),
                                VERSTAT.matcher(address.uri()).replaceAll(""),
                                address.parameters().stream()
                                        .filter(parameter -> !VERSTAT.matcher(";" + parameter)
                                                .lookingAt())
                                        .toList()))
                        .toList();
    }

    /** Those that can be read. */
    static Stream<NameAddress> callInfo(SipMessage message) {
        return keeping(
                        message.values(CALL_INFO),
                        info -> !NameAddress.parse(info).uri().isEmpty())
                .stream()
                .flatMap(value -> NameAddress.listIn(value).stream());
    }

    private static boolean describesCaller(NameAddress info) {
        return Stream.of("verified", "integrity", "call-reason")
                        .anyMatch(name -> info.parameter(name).isPresent())
                || info.parameters().stream()
                        .anyMatch(parameter -> parameter.matches("(?is)purpose\\s*=.*(jcard|icon).*"));
    }

    /** The values with only those members of their lists that pass. One that cannot be read goes, and does not fail the call. */
    private static List<String> keeping(List<String> values, Predicate<String> passes) {
        List<String> kept = new ArrayList<>();
        for (String value : values) {
            try {
                List<String> members = SipHeader.split(value, ',');
                List<String> passing = members.stream().filter(passes).toList();
                kept.addAll(passing.equals(members) ? List.of(value) : passing);
            } catch (UnreadableException e) {
                // Another reader might find a mark in it.
            }
        }
        return kept.stream().limit(MAX_VALUES).toList();
    }
}
