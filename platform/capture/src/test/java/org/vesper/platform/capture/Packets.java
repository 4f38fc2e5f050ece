package org.vesper.platform.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.vesper.platform.inspection.trace.Trace;

/** Writes packets and capture files. */
final class Packets {
    static final long TIME = 1_798_761_600L;
    static final int RAW = 101;
    static final int TCP = 6;
    static final int UDP = 17;

    private Packets() {}

    static String invite(int call) {
        return "INVITE sip:+12155550131@b.example SIP/2.0\r\nCall-ID: " + call + "\r\nIdentity: " + "e".repeat(200)
                + "\r\nContent-Length: 5\r\n\r\nv=0\r\n";
    }

    static byte[] udp(String payload) {
        return behind("13c413c400000000", payload.getBytes(ISO_8859_1));
    }

    static byte[] tcp(int sequence, String payload) {
        return ipv4(
                TCP,
                0,
                behind(
                        "9c4013c4%08x00000001601800ff0000000001010101".formatted(sequence),
                        payload.getBytes(ISO_8859_1)));
    }

    static byte[] ipv4(int protocol, int fragmenting, byte[] payload) {
        return behind(
                "4500%04x0007%04x40%02x0000c0000201c0000202".formatted(20 + payload.length, fragmenting, protocol),
                payload);
    }

    static List<byte[]> segments(String stream, int firstSequence, int size) {
        List<byte[]> packets = new ArrayList<>();
        for (int at = 0; at < stream.length(); at += size) {
            packets.add(tcp(firstSequence + at, stream.substring(at, Math.min(stream.length(), at + size))));
        }
        return packets;
    }

    static List<byte[]> fragments(String message, int size, boolean ipv6) {
        byte[] datagram = udp(message);
        List<byte[]> packets = new ArrayList<>();
        for (int at = 0; at < datagram.length; at += size) {
            byte[] piece = Arrays.copyOfRange(datagram, at, Math.min(datagram.length, at + size));
            int more = at + size < datagram.length ? 1 : 0;
            packets.add(
                    ipv6
                            ? behind(
                                    "60000000%04x2c40%s1100%04x00000007"
                                            .formatted(8 + piece.length, "20010db8".repeat(8), at | more),
                                    piece)
                            : ipv4(UDP, (more << 13) | (at / 8), piece));
        }
        return packets;
    }

    static byte[] behind(String header, byte[] payload) {
        return HexFormat.of().parseHex(header + HexFormat.of().formatHex(payload));
    }

    static byte[] pcap(ByteOrder order, int linkType, List<byte[]> packets) {
        ByteBuffer file = ByteBuffer.allocate(1 << 17).order(order);
        file.putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65_535)
                .putInt(linkType);
        for (byte[] packet : packets) {
            file.putInt((int) TIME)
                    .putInt(0)
                    .putInt(packet.length)
                    .putInt(packet.length)
                    .put(packet);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    static byte[] pcapng(ByteOrder order, int linkType, List<byte[]> packets) {
        ByteBuffer file = ByteBuffer.allocate(1 << 17).order(order);
        file.putInt(0x0A0D0D0A)
                .putInt(28)
                .putInt(0x1A2B3C4D)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1)
                .putInt(28);
        file.putInt(1).putInt(32).putShort((short) linkType).putShort((short) 0).putInt(0);
        file.putShort((short) 9)
                .putShort((short) 1)
                .put(new byte[] {9, 0, 0, 0})
                .putInt(0)
                .putInt(32);
        long nanoseconds = TIME * 1_000_000_000L;
        for (byte[] packet : packets) {
            byte[] padded = Arrays.copyOf(packet, (packet.length + 3) / 4 * 4);
            file.putInt(6)
                    .putInt(32 + padded.length)
                    .putInt(0)
                    .putInt((int) (nanoseconds >> 32))
                    .putInt((int) nanoseconds);
            file.putInt(packet.length).putInt(packet.length).put(padded).putInt(32 + padded.length);
        }
        return Arrays.copyOf(file.array(), file.position());
    }

    static Trace read(List<byte[]> packets) {
        return Capture.read(pcap(ByteOrder.LITTLE_ENDIAN, RAW, packets));
    }

    static List<String> texts(Trace trace) {
        return trace.messages().stream()
                .map(message -> new String(message.content().toArray(), ISO_8859_1))
                .toList();
    }
}
