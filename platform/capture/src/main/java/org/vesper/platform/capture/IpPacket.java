package org.vesper.platform.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Set;
import org.vesper.stir.encoding.UnreadableException;

/**
 * An IPv4 or IPv6 packet. The decoders of pkts know neither the frames of {@code tcpdump -i any} nor which IPv6 fragments
 * belong together.
 *
 * @param hosts the source and the destination, as a key
 * @param payload one character for each byte
 */
record IpPacket(String hosts, int protocol, Optional<Fragment> fragment, String payload) {
    record Fragment(int datagram, int offset) {}

    private static final int ETHERNET = 1;
    private static final int LINUX_COOKED = 113;
    private static final int LINUX_COOKED_2 = 276;
    private static final Set<Integer> LOOPBACK = Set.of(0, 108);
    private static final Set<Integer> RAW = Set.of(12, 14, 101, 228, 229);
    private static final Set<Integer> VLAN_TAGS = Set.of(0x8100, 0x88A8, 0x9100);
    private static final Set<Integer> IP_TYPES = Set.of(0x0800, 0x86DD);
    private static final Set<Integer> IPV6_OPTIONS = Set.of(0, 43, 60);
    private static final int IPV6_FRAGMENT = 44;

    /** Empty for another protocol, and for a packet that ends within its headers. */
    static Optional<IpPacket> in(Frame frame) {
        try {
            return afterLinkHeader(frame).flatMap(packet -> switch (Byte.toUnsignedInt(packet.get(0)) >> 4) {
                case 4 -> Optional.of(version4(packet));
                case 6 -> Optional.of(version6(packet));
                default -> Optional.empty();
            });
        } catch (IndexOutOfBoundsException e) {
            return Optional.empty();
        }
    }

    private static Optional<ByteBuffer> afterLinkHeader(Frame frame) {
        ByteBuffer content = frame.content();
        int link = frame.linkType();
        if (RAW.contains(link) || LOOPBACK.contains(link)) {
            return Optional.of(from(content, RAW.contains(link) ? 0 : 4));
        }
        int length = switch (link) {
            case ETHERNET -> 14;
            case LINUX_COOKED -> 16;
            case LINUX_COOKED_2 -> 20;
            default ->
                throw new UnreadableException(frame.place() + ": its link type is " + link
                        + ", and only Ethernet, Linux cooked, loopback and raw IP are read");
        };
        int type = unsigned(content, link == LINUX_COOKED_2 ? 0 : length - 2);
        while (VLAN_TAGS.contains(type)) {
            type = unsigned(content, length + 2);
            length += 4;
        }
        return IP_TYPES.contains(type) ? Optional.of(from(content, length)) : Optional.empty();
    }

    private static IpPacket version4(ByteBuffer packet) {
        int fragmenting = unsigned(packet, 6) & 0x3FFF;
        // A card that cuts up TCP segments itself leaves the length at zero.
        int length = unsigned(packet, 2) == 0 ? packet.limit() : unsigned(packet, 2);
        return new IpPacket(
                HexFormat.of().formatHex(bytes(packet, 12, 20)),
                Byte.toUnsignedInt(packet.get(9)),
                fragmenting == 0
                        ? Optional.empty()
                        : Optional.of(new Fragment(unsigned(packet, 4), (fragmenting & 0x1FFF) * 8)),
                new String(bytes(packet, (packet.get(0) & 0x0F) * 4, length), ISO_8859_1));
    }

    private static IpPacket version6(ByteBuffer packet) {
        int protocol = Byte.toUnsignedInt(packet.get(6));
        int at = 40;
        while (IPV6_OPTIONS.contains(protocol)) {
            protocol = Byte.toUnsignedInt(packet.get(at));
            at += 8 + Byte.toUnsignedInt(packet.get(at + 1)) * 8;
        }
        Optional<Fragment> fragment = Optional.empty();
        if (protocol == IPV6_FRAGMENT) {
            protocol = Byte.toUnsignedInt(packet.get(at));
            fragment = Optional.of(new Fragment(packet.getInt(at + 4), unsigned(packet, at + 2) & 0xFFF8));
            at += 8;
        }
        return new IpPacket(
                HexFormat.of().formatHex(bytes(packet, 8, 40)),
                protocol,
                fragment,
                new String(bytes(packet, at, 40 + unsigned(packet, 4)), ISO_8859_1));
    }

    private static int unsigned(ByteBuffer bytes, int at) {
        return Short.toUnsignedInt(bytes.getShort(at));
    }

    private static ByteBuffer from(ByteBuffer bytes, int start) {
        return bytes.slice(start, bytes.limit() - start);
    }

    /** As many of them as were captured. */
    private static byte[] bytes(ByteBuffer packet, int start, int end) {
        ByteBuffer range = packet.slice(start, Math.min(end, packet.limit()) - start);
        byte[] bytes = new byte[range.limit()];
        range.get(bytes);
        return bytes;
    }
}
