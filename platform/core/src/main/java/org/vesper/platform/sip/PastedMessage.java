package org.vesper.platform.sip;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.verify.VerificationRequest;

/** Turns a SIP message, as someone copied it from a trace, into a verification request. */
public final class PastedMessage {
    private static final Pattern START =
            Pattern.compile("^(?:[A-Z]++ (\\S++) SIP/2\\.0|SIP/2\\.0 (\\d{3})\\b.*+)\\h*+$", Pattern.MULTILINE);
    private static final Pattern FINGERPRINT = Pattern.compile("^\\h*+a=fingerprint:(.++)$", Pattern.MULTILINE);
    private static final Pattern MEDIA = Pattern.compile("^\\h*+m=", Pattern.MULTILINE);
    private static final Pattern LISTED_ADDRESS = Pattern.compile("(?:\"(?:[^\"\\\\]|\\\\.)*+\"|<[^>]*+>|[^,])++");
    private static final String QUOTED = "\"((?:[^\"\\\\]|\\\\.)*+)\"";
    private static final Pattern DISPLAY_NAME = Pattern.compile(QUOTED + "|([^<]*+)<");
    private static final Pattern CALL_REASON = Pattern.compile("(?i);\\h*+call-reason\\h*+=\\h*+" + QUOTED);
    private static final Map<String, String> LONG_NAMES =
            Map.of("f", "from", "t", "to", "y", "identity", "l", "content-length");

    private record Header(String name, String value) {}

    private final List<Header> headers;

    private PastedMessage(List<Header> headers) {
        this.headers = headers;
    }

    public static boolean isIn(String text) {
        return START.matcher(text.stripIndent()).find();
    }

    /** Lines before the start line, such as a trace's timestamp, are passed over. */
    public static VerificationRequest read(String pasted) {
        String text = pasted.stripTrailing().stripIndent();
        Matcher start = START.matcher(text);
        if (!start.find()) {
            throw new UnreadableException("there is no SIP request line or status line");
        }
        String[] parts = text.substring(start.start()).split("\\n\\h*\\n", 2);
        String body = parts.length == 2 ? parts[1] : "";
        PastedMessage message = new PastedMessage(headers(parts[0]));
        String to = message.required("to");
        // Within a dialog the request line names a contact, and no longer the number that was called.
        String target = start.group(1) == null
                        || to.toLowerCase(Locale.ROOT).contains(";tag=")
                        || Address.parse(start.group(1)).number() == null
                ? to
                : start.group(1);
        String caller = start.group(1) == null ? message.required("from") : message.caller();
        List<String> fingerprints =
                FINGERPRINT.matcher(body).results().map(line -> line.group(1)).toList();
        CompactForm compact = new CompactForm(
                Address.parse(caller),
                Address.parse(to),
                message.values("date").stream().findFirst(),
                message.displayName(),
                message.callReason(),
                fingerprints);
        VerificationRequest.Builder request = VerificationRequest.of(
                caller,
                target,
                message.values("identity").stream().map(compact::expand).toList());
        if (start.group(2) != null) {
            request.response(Integer.parseInt(start.group(2)));
        }
        boolean hasMedia = MEDIA.matcher(body).find();
        // A paste often stops at the headers. Only a stated length of 0 shows that there was no SDP.
        boolean bodiless = message.values("content-length").equals(List.of("0"));
        if (hasMedia || bodiless) {
            request.fingerprints(fingerprints);
        }
        if (bodiless
                && text.startsWith("INVITE ", start.start())
                && message.values("require").stream().anyMatch(tags -> tags.contains("100rel"))) {
            request.medialess();
        }
        return request.build();
    }

    // pkts-sip is not used here: it regroups the headers, and cuts a value at a comma inside its angle brackets.
    private static List<Header> headers(String head) {
        return head.replaceAll("\\n\\h+", " ")
                .lines()
                .skip(1)
                .map(line -> {
                    String[] parts = line.split(":", 2);
                    String name = parts[0].strip().toLowerCase(Locale.ROOT);
                    if (parts.length != 2 || !name.matches("[\\w.!%*+`'~-]+")) {
                        throw new UnreadableException(
                                "a line among the SIP headers has no name and colon. A header that was wrapped must continue with a space");
                    }
                    return new Header(LONG_NAMES.getOrDefault(name, name), parts[1].strip());
                })
                .toList();
    }

    /** The network's assertion comes before the caller's own, unless it is no number. */
    private String caller() {
        return values("p-asserted-identity").stream()
                .flatMap(list -> LISTED_ADDRESS
                        .matcher(list)
                        .results()
                        .map(address -> address.group().strip()))
                .filter(address -> Address.parse(address).number() != null)
                .findFirst()
                .orElseGet(() -> required("from"));
    }

    private String displayName() {
        Matcher name = DISPLAY_NAME.matcher(values("from").stream().findFirst().orElse(""));
        return !name.lookingAt()
                ? ""
                : name.group(1) != null
                        ? unescape(name.group(1))
                        : name.group(2).strip();
    }

    private Optional<String> callReason() {
        return values("call-info").stream()
                .flatMap(info -> CALL_REASON.matcher(info).results())
                .map(reason -> unescape(reason.group(1)))
                .findFirst();
    }

    private static String unescape(String quoted) {
        return quoted.replaceAll("\\\\(.)", "$1");
    }

    private String required(String name) {
        return values(name).stream()
                .findFirst()
                .orElseThrow(() -> new UnreadableException("the SIP message lacks the header " + name));
    }

    private List<String> values(String name) {
        return headers.stream()
                .filter(header -> header.name().equals(name))
                .map(Header::value)
                .toList();
    }
}
