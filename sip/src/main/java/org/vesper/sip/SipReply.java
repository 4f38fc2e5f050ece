package org.vesper.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The answer of a redirect server, before it is addressed. */
public record SipReply(SipStatus status, List<SipHeader> headers) {
    private static final int SIP_PORT = 5060;
    private static final Pattern SENT_BY = Pattern.compile(
            "(?i)SIP\\s*+/\\s*+2\\.0\\s*+/\\s*+\\w++\\s++(\\[[^\\]]*+]|[^:\\s]++)(?:\\s*+:\\s*+(\\d{1,5}))?");

    /** The Warning names the cause, for whoever reads the trace. */
    public static SipReply refusal(SipStatus status, String cause) {
        return new SipReply(status, List.of(new SipHeader("Warning", "399 vesper " + SipHeader.quote(cause))));
    }

    /**
     * Sends the call on to where it was going.
     *
     * @param inContact also put the headers into the Contact's URI, from where some switches copy them by themselves
     */
    public static SipReply redirect(SipMessage invite, List<SipHeader> headers, boolean inContact) {
        // Headers in the caller's own URI would be copied too, and could be forged marks.
        String target = NameAddress.withoutHeaders(invite.target());
        String embedded = headers.stream()
                .map(header -> header.name() + "="
                        + URLEncoder.encode(header.value(), UTF_8).replace("+", "%20"))
                .collect(Collectors.joining("&"));
        SipHeader contact = new SipHeader(
                "Contact",
                NameAddress.of(inContact && !headers.isEmpty() ? target + "?" + embedded : target)
                        .toString());
        return new SipReply(
                SipStatus.of(302),
                Stream.concat(Stream.of(contact), headers.stream()).toList());
    }

    /** Over UDP the answer goes to the source's address, and to its port only if it asked for that (RFC 3581). */
    public static int portFor(SipMessage request, int sourcePort) {
        NameAddress via = topVia(request);
        Matcher sentBy = SENT_BY.matcher(via.uri());
        if (via.parameter("rport").isPresent() || !sentBy.matches()) {
            return sourcePort;
        }
        int port = sentBy.group(2) == null ? SIP_PORT : Integer.parseInt(sentBy.group(2));
        return port > 0 && port <= 65_535 ? port : sourcePort;
    }

    /** The same request always gives the same bytes (RFC 3261 section 8.2.7). */
    public Bytes to(SipMessage request, String sourceAddress, int sourcePort) {
        NameAddress top = topVia(request);
        Stream<String> parameters =
                top.parameters().stream().filter(parameter -> !parameter.matches("(?is)(received|rport)\\s*(=.*)?"));
        String answered = Stream.of(
                        Stream.of(top.uri()),
                        parameters,
                        top.parameter("rport").map(asked -> "rport=" + sourcePort).stream(),
                        Stream.of("received=" + sourceAddress))
                .flatMap(Function.identity())
                .collect(Collectors.joining(";"));
        String to = request.only("To");
        String tag = Hash.sha256(Bytes.utf8(request.only("Call-ID") + request.only("From") + top.uri()))
                .hex()
                .substring(0, 16);
        List<SipHeader> all = new ArrayList<>();
        Stream.concat(Stream.of(answered), vias(request).skip(1)).forEach(via -> all.add(new SipHeader("Via", via)));
        all.add(new SipHeader("To", NameAddress.parse(to).parameter("tag").isPresent() ? to : to + ";tag=" + tag));
        Stream.of("From", "Call-ID", "CSeq").forEach(name -> all.add(new SipHeader(name, request.only(name))));
        all.addAll(headers);
        return Bytes.utf8("SIP/2.0 " + status.code() + " " + status.phrase() + "\r\n"
                + all.stream().map(header -> header + "\r\n").collect(Collectors.joining())
                + "Content-Length: 0\r\n\r\n");
    }

    private static NameAddress topVia(SipMessage request) {
        return NameAddress.parse(vias(request)
                .findFirst()
                .orElseThrow(() -> new UnreadableException("the SIP message lacks the header Via")));
    }

    private static Stream<String> vias(SipMessage request) {
        return request.values("Via").stream().flatMap(value -> SipHeader.split(value, ',').stream());
    }
}
