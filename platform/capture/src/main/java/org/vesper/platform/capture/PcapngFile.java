package org.vesper.platform.capture;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.vesper.stir.encoding.UnreadableException;

/** The format of Wireshark (draft-ietf-opsawg-pcapng), which pkts does not read. */
final class PcapngFile {
    static final int SECTION = 0x0A0D0D0A;

    private static final int BYTE_ORDER = 0x1A2B3C4D;
    private static final int INTERFACE = 1;
    private static final int SIMPLE_PACKET = 3;
    private static final int ENHANCED_PACKET = 6;
    private static final int RESOLUTION_OPTION = 9;
    private static final int FRAMING = 12;
    private static final double LAST_SECOND = 99_999_999_999L;

    private record Interface(int linkType, double ticksPerSecond) {}

    private PcapngFile() {}

    /** @throws UnreadableException after the last whole frame, if the file does not end there */
    static void read(byte[] content, Consumer<Frame> frames) {
        ByteBuffer file = ByteBuffer.wrap(content);
        List<Interface> interfaces = new ArrayList<>();
        int number = 1;
        try {
            int at = 0;
            while (at < content.length) {
                int type = file.getInt(at);
                if (type == SECTION) {
                    boolean big = file.order(ByteOrder.BIG_ENDIAN).getInt(at + 8) == BYTE_ORDER;
                    file.order(big ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
                    interfaces.clear();
                }
                int length = file.getInt(at + 4);
                ByteBuffer body = file.slice(at + 8, length - FRAMING).order(file.order());
                if (type == INTERFACE) {
                    interfaces.add(new Interface(Short.toUnsignedInt(body.getShort(0)), ticksPerSecond(body)));
                } else if (type == ENHANCED_PACKET) {
                    Interface source = interfaces.get(body.getInt(0));
                    frames.accept(
                            new Frame(number, time(body, source), source.linkType(), body.slice(20, body.getInt(12))));
                    number++;
                } else if (type == SIMPLE_PACKET) {
                    ByteBuffer packet = body.slice(4, Math.min(body.getInt(0), body.limit() - 4));
                    frames.accept(new Frame(
                            number, Optional.empty(), interfaces.get(0).linkType(), packet));
                    number++;
                }
                at += length;
            }
        } catch (IndexOutOfBoundsException e) {
            throw new UnreadableException(Frame.unfinished(number), e);
        }
    }

    private static double ticksPerSecond(ByteBuffer description) {
        int at = 8;
        while (at + 4 < description.limit()) {
            if (description.getShort(at) == RESOLUTION_OPTION) {
                byte resolution = description.get(at + 4);
                return Math.pow(resolution < 0 ? 2 : 10, resolution & 0x7F);
            }
            at += 4 + (Short.toUnsignedInt(description.getShort(at + 2)) + 3) / 4 * 4;
        }
        return 1e6;
    }

    private static Optional<Instant> time(ByteBuffer packet, Interface source) {
        long ticks = ((long) packet.getInt(4) << 32) | Integer.toUnsignedLong(packet.getInt(8));
        double seconds = (double) ticks / source.ticksPerSecond();
        return seconds >= 0 && seconds <= LAST_SECOND
                ? Optional.of(Instant.ofEpochSecond((long) seconds))
                : Optional.empty();
    }
}
