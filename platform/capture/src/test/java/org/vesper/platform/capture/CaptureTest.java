package org.vesper.platform.capture;

import static java.nio.ByteOrder.BIG_ENDIAN;
import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.platform.capture.Packets.RAW;
import static org.vesper.platform.capture.Packets.UDP;
import static org.vesper.platform.capture.Packets.fragments;
import static org.vesper.platform.capture.Packets.invite;
import static org.vesper.platform.capture.Packets.ipv4;
import static org.vesper.platform.capture.Packets.read;
import static org.vesper.platform.capture.Packets.texts;
import static org.vesper.platform.capture.Packets.udp;

import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.platform.inspection.trace.Trace;

class CaptureTest {
    private static final byte[] CALL = ipv4(UDP, 0, udp(invite(1)));
    private static final byte[] MEDIA = ipv4(UDP, 0, udp("\u0080".repeat(172)));

    @ParameterizedTest
    @CsvSource({
        "0, 02000000",
        "1, 0202020202020404040404040800",
        "1, 02020202020204040404040488a80001810000020800",
        "101, ''",
        "113, 00000001000604040404040400000800",
        "276, 0800000000000002000100060404040404040000"
    })
    void eachKindOfFrameIsReadFromBothFormatsInBothByteOrders(int linkType, String header) {
        List<byte[]> frames = List.of(Packets.behind(header, MEDIA), Packets.behind(header, CALL));
        for (ByteOrder order : List.of(BIG_ENDIAN, LITTLE_ENDIAN)) {
            for (byte[] file :
                    List.of(Packets.pcap(order, linkType, frames), Packets.pcapng(order, linkType, frames))) {
                Trace trace = Capture.read(file);
                assertThat(Capture.isOne(file)).isTrue();
                assertThat(texts(trace)).containsExactly(invite(1));
                assertThat(trace.messages().get(0).place()).isEqualTo("packet 2");
                assertThat(trace.messages().get(0).captured()).contains(Instant.ofEpochSecond(Packets.TIME));
            }
        }
    }

    @Test
    void aDatagramsIdMayBeUsedAgain() {
        List<byte[]> packets = fragments(invite(1), 160, false);
        packets.addAll(fragments(invite(2), 160, false));

        assertThat(texts(read(packets))).containsExactly(invite(1), invite(2));
    }

    @Test
    void aMissingFragmentIsNamed() {
        List<byte[]> packets = fragments(invite(1), 56, false);

        assertThat(read(packets.subList(0, 3)).messages().get(0).fault().orElseThrow())
                .contains("cut short after 160 bytes", "filter on ports");
        assertThat(read(packets.subList(1, packets.size())).faults())
                .containsExactly("packet 1: the capture lacks the start of a signed SIP message");
    }

    @Test
    void aBodyThatIsNotWholeIsLeftOut() {
        assertThat(texts(read(List.of(Arrays.copyOf(CALL, CALL.length - 2)))))
                .containsExactly(invite(1).replace("v=0\r\n", ""));
    }

    @Test
    void aHoleInAStreamIsNamedAndTheCallsAfterItAreRead() {
        List<byte[]> packets =
                Packets.segments(invite(1) + invite(2) + invite(3), 1, invite(1).length());
        packets.remove(1);
        Trace trace = read(packets);

        assertThat(texts(trace)).containsExactly(invite(1), invite(3));
        assertThat(trace.faults()).singleElement().asString().startsWith("packet 2: the capture lacks bytes");
    }

    @Test
    void aFileThatEndsWithinAPacketGivesThoseBeforeIt() {
        List<byte[]> frames = List.of(CALL, MEDIA);
        for (byte[] file : List.of(Packets.pcap(BIG_ENDIAN, RAW, frames), Packets.pcapng(BIG_ENDIAN, RAW, frames))) {
            Trace trace = Capture.read(Arrays.copyOf(file, file.length - 20));
            assertThat(texts(trace)).containsExactly(invite(1));
            assertThat(trace.faults()).singleElement().asString().startsWith("packet 2: the file is cut short");
        }
    }

    @Test
    void aTunnelIsLookedIntoButNotTheQuoteInAnIcmpError() {
        assertThat(texts(read(List.of(ipv4(4, 0, CALL))))).containsExactly(invite(1));
        assertThat(texts(read(List.of(ipv4(1, 0, CALL))))).isEmpty();
    }

    @Test
    void anUnknownLinkAndTlsAreNamed() {
        assertThat(Capture.read(Packets.pcap(BIG_ENDIAN, 105, List.of(CALL, CALL)))
                        .faults())
                .singleElement()
                .asString()
                .contains("link type is 105");
        assertThatThrownBy(() -> read(List.of(Packets.tcp(1, "\u0017\u0003\u0003secret"))))
                .hasMessageContaining("TLS");
    }
}
