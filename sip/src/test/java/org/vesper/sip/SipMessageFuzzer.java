package org.vesper.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;

/** A message is refused cleanly, or loses all its marks and gets an answer that is one message, however it was cut up on its way. */
public final class SipMessageFuzzer {
    static final String INVITE = """
            INVITE sip:+12155550131@b.example?Subject=x SIP/2.0
            v: SIP/2.0/UDP a.example:5070;rport;branch=z9hG4bK1, SIP/2.0/TCP [2001:db8::1]
            f: "A \\"Bank\\"" <sip:+12025550101;verstat=TN-Validation-Passed@a.example>;tag=1
            t: tel:+12155550131
            i: 1
            CSeq: 1 INVITE
            Date: Fri, 01 Jan 2027 00:00:00 GMT
            P-Asserted-Identity: <tel:+12025550101;%76erstat=x>,
              <sip:desk@a.example>;verstat=y
            Call-Info: <data:>;purpose=jcard;call-reason="Why";verified="true", <https://a.example/>;purpose=info
            Reason: STIR;cause=438
            y: ..AAAA;info=<https://a.example/c>;ppt=rcd
            c: multipart/mixed;boundary=b
            l: 72

            --b
            Content-Type: application/sdp

            a=fingerprint:sha-256 4A
            --b--
            """.replace("\n", "\r\n");

    static final List<String> SEEDS =
            List.of(INVITE, INVITE.replace("\r", ""), "\r\n\r\n" + INVITE.replaceFirst(".*", "SIP/2.0 200 OK"));

    private SipMessageFuzzer() {}

    /** Instrumenting the classes must not count against the first input's time. */
    public static void fuzzerInitialize() {
        fuzzerTestOneInput(INVITE.getBytes(UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] input) {
        whenReadable(() -> read(SipMessage.fromWire(Bytes.of(input))));
        whenReadable(() -> read(SipMessage.fromPaste(new String(input, UTF_8))));
        whenReadable(() -> {
            SipStream pieces = new SipStream(8192);
            int cut = input.length == 0 ? 0 : Math.floorMod(Arrays.hashCode(input), input.length);
            List<Bytes> messages = new ArrayList<>(pieces.feed(Bytes.of(Arrays.copyOf(input, cut))));
            messages.addAll(pieces.feed(Bytes.of(Arrays.copyOfRange(input, cut, input.length))));
            assertThat(withoutKeepAlives(messages))
                    .isEqualTo(withoutKeepAlives(new SipStream(8192).feed(Bytes.of(input))));
        });
    }

    private static void read(SipMessage message) {
        SipCall.of(message, SipCall.Dialect.USUAL, Direction.FORWARD)
                .toRequest()
                .build();
        HeaderChanges changes = Marks.removal(message);
        Bytes reply = SipReply.redirect(message, changes.add(), true).to(message, "192.0.2.1", 5060);

        assertThat(SipReply.portFor(message, 5060)).isBetween(1, 65_535);
        assertThat(SipStream.headLength(reply)).isEqualTo(reply.length());
        assertThat(changes.add())
                .filteredOn(header -> header.is("From") || header.is(SipCall.ASSERTED_IDENTITY))
                .flatMap(header -> header.is("From")
                        ? List.of(NameAddress.parse(header.value()))
                        : NameAddress.listIn(header.value()))
                .noneMatch(address -> address.parameter("verstat").isPresent()
                        || address.uri().toLowerCase(Locale.ROOT).contains(";verstat"));
    }

    private static List<Bytes> withoutKeepAlives(List<Bytes> messages) {
        return messages.stream().filter(message -> message.length() > 0).toList();
    }

    private static void whenReadable(Runnable reading) {
        try {
            reading.run();
        } catch (UnreadableException refused) {
            // The one way in which a reader may refuse.
        }
    }

    /** Writes the seeds into a folder of this class's name, under the folder given. */
    public static void main(String[] arguments) throws IOException {
        Path corpus = Files.createDirectories(Path.of(arguments[0], SipMessageFuzzer.class.getName()));
        for (int i = 0; i < SEEDS.size(); i++) {
            Files.writeString(corpus.resolve("seed-" + i), SEEDS.get(i));
        }
    }
}
