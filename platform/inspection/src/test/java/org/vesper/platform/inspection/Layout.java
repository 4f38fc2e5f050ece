package org.vesper.platform.inspection;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.vesper.stir.encoding.Json;

/** Writes a message as a tool would. Those that print packets cut it into pieces of the size given. */
@SuppressWarnings("ImmutableEnumChecker") // The writers hold no state.
enum Layout {
    PLAIN((message, size) -> message),
    INDENTED((message, size) -> message.indent(4)),
    QUOTED((message, size) -> "On Monday the carrier wrote:\n" + before("> > ", message) + "\nWhy does it fail?\n"),
    DOUBLE_SPACED((message, size) -> message.replace("\r", "\n")),
    WRAPPED((message, size) -> message.lines()
            .map(line -> line.isEmpty() ? "\n" : String.join("\n", pieces(line, 60)) + "\n")
            .collect(Collectors.joining())),
    ASTERISK(
            (message, size) -> "[Jan  1 00:00:00] VERBOSE[70] res_pjsip_logger.c: <--- Received SIP request (900 bytes)"
                    + " from UDP:192.0.2.1:5060 --->\n" + message
                    + "\n[Jan  1 00:00:00] VERBOSE[71] pbx.c: Executing\n"),
    ASTERISK_IN_SYSLOG((message, size) -> before(
                    "Jan  1 00:00:09 pbx asterisk[70]: ", message.replace("\r\n\r\n", "\r\n"))
            .replace("09 pbx asterisk[70]: To", "10 pbx cron[3]: started\nJan  1 00:00:10 pbx asterisk[70]: To")),
    FREESWITCH((message, size) -> "\u001b[32mrecv 900 bytes from udp/[192.0.2.1]:5060 at 00:00:00.000000:\n"
            + ("-".repeat(72) + "\n" + message + "-".repeat(72)).indent(3)
            + "\u001b[0m2027-01-01 00:00:00.0 [DEBUG] sofia.c:1 Local SDP:\nv=0\na=fingerprint:sha-256 FF\n"),
    KAMAILIO((message, size) -> " 3(70) INFO: <script>: received [[" + message + "]]\n"),
    KAMAILIO_IN_JOURNAL((message, size) -> before("Jan 01 00:00:00 sbc kamailio[70]: ", "INFO: <script>: " + message)),
    SYSLOG((message, size) -> "Jan  1 00:00:00 sbc kamailio[70]: INFO: " + message.replace("\r\n", "#015#012") + "\n"),
    JSON_LOG((message, size) -> Json.object().put("level", "info").put("msg", message) + "\n"),
    SNGREP((message, size) -> "2027/01/01 00:00:00.000000 192.0.2.1:5060 -> 192.0.2.2:5060\n" + message + "\n"),
    SNGREP_SCREEN((message, size) -> before("  00:00:00.0  │ ───────> │   │", WRAPPED.write(message, size))
            .replace("00:00:00.0  │ ───────> │   │Via", "            │  INVITE  │   │Via")),
    NGREP((message, size) -> ngrep(
            message,
            size,
            (heading, piece) -> heading + " #1\n"
                    + String.join("\n", pieces(piece.replaceAll("[\r\n]", "."), 75))
                            .indent(2))),
    NGREP_SINGLE((message, size) ->
            ngrep(message, size, (heading, piece) -> heading + " " + piece.replaceAll("[\r\n]", ".") + "\n")),
    NGREP_BYLINE((message, size) ->
            ngrep(message, size, (heading, piece) -> heading + " #1\n" + piece.replace('\r', '.') + "\n")),
    NGREP_QUOTED((message, size) -> before("> ", NGREP_BYLINE.write(message, size))),
    NGREP_TCP((message, size) -> each(
            message,
            size,
            (at, piece) -> "T 192.0.2.1:40000 -> 192.0.2.2:5060 [AP]\n" + piece.replace('\r', '.') + "\n##\n")),
    TCPDUMP((message, size) -> each(
            message,
            size,
            (at, piece) -> (at == 0
                            ? "00:00:00.000000 IP 192.0.2.1.5060 > 192.0.2.2.5060: SIP: "
                                    + message.lines().findFirst().orElseThrow() + "\nE..... .@.......\n.........QZ"
                            : "00:00:00.000001 IP 192.0.2.1 > 192.0.2.2: ip-proto-17\nE.......@.......\n..x")
                    + piece.replace("\r", "") + "\n")),
    TCPDUMP_TCP((message, size) -> each(
            message,
            size,
            (at, piece) ->
                    "00:00:00.000000 eth0  In  IP 192.0.2.1.40000 > 192.0.2.2.5060: Flags [P.], seq 1:9, ack 1, win 9,"
                            + " options [nop,nop,TS val 1 ecr 2], length " + piece.length() + "\nE" + ".".repeat(42)
                            + "\nabcdEFGH"
                            + piece.replace("\r", "") + "\n"
                            + "00:00:00.000001 eth0  Out IP 192.0.2.2.5060 > 192.0.2.1.40000: Flags [.], ack 9, win 9, length 0\nE"
                            + ".".repeat(39) + "\n")),
    TSHARK_FOLLOW((message, size) -> "=====\nFollow: tcp,ascii\nFilter: tcp.stream eq 0\n"
            + each(message, size, (at, piece) -> piece.length() + "\n" + piece + "\n") + "=====\n"),
    WIRESHARK((message, size) -> {
        String[] parts = message.split("\r\n\r\n", 2);
        List<String> head = parts[0].lines().toList();
        return "Frame 1: 900 bytes on wire\nSession Initiation Protocol (INVITE)\n    Request-Line: " + head.get(0)
                + "\n        Method: INVITE\n        [Resent Packet: False]\n    Message Header\n"
                + head.stream()
                        .skip(1)
                        .map(header -> "        " + header + "\n            SIP from tag: 1\n")
                        .collect(Collectors.joining())
                + "    Message Body\n        Session Description Protocol\n"
                + parts[1].replaceAll("(?m)^(\\w)=", "            Field ($1): ") + "\n";
    });

    private final BiFunction<String, Integer, String> writer;

    Layout(BiFunction<String, Integer, String> writer) {
        this.writer = writer;
    }

    String write(String message, int packetSize) {
        return writer.apply(message, packetSize);
    }

    private static String before(String margin, String text) {
        return text.lines().map(line -> (margin + line).stripTrailing() + "\n").collect(Collectors.joining());
    }

    private static String ngrep(String message, int size, BiFunction<String, String, String> packet) {
        return each(
                message,
                size,
                (at, piece) -> packet.apply(
                                at == 0
                                        ? "U 2027/01/01 00:00:00.000000 192.0.2.1:5060 -> 192.0.2.2:5060"
                                        : "U 2027/01/01 00:00:00.000001 192.0.2.1 -> 192.0.2.2 +7@" + at + ":"
                                                + piece.length(),
                                piece)
                        + "#\n");
    }

    private static String each(String message, int size, BiFunction<Integer, String, String> packet) {
        List<String> pieces = pieces(message, size);
        return IntStream.range(0, pieces.size())
                .mapToObj(i -> packet.apply(i * size, pieces.get(i)))
                .collect(Collectors.joining());
    }

    private static List<String> pieces(String text, int size) {
        List<String> pieces = new ArrayList<>();
        for (int at = 0; at < text.length(); at += size) {
            pieces.add(text.substring(at, Math.min(text.length(), at + size)));
        }
        return pieces;
    }
}
