package org.vesper.platform.capture;

import io.pkts.buffer.Buffer;
import io.pkts.buffer.Buffers;
import io.pkts.frame.PcapGlobalHeader;
import io.pkts.frame.PcapRecordHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.vesper.stir.encoding.UnreadableException;

/** The format of tcpdump and sngrep. The library's own loop is not used, because it is silent about a file that is cut short. */
final class PcapFile {
    /** In either byte order, with times in microseconds or in nanoseconds. */
    static final Set<Integer> MAGIC = Set.of(0xA1B2C3D4, 0xD4C3B2A1, 0xA1B23C4D, 0x4D3CB2A1);

    private PcapFile() {}

    /** @throws UnreadableException after the last whole frame, if the file does not end there */
    static void read(byte[] content, Consumer<Frame> frames) {
        Buffer file = Buffers.wrap(content);
        int number = 1;
        try {
            PcapGlobalHeader header = PcapGlobalHeader.parse(file);
            for (; file.hasReadableBytes(); number++) {
                PcapRecordHeader record = new PcapRecordHeader(
                        header.getByteOrder(), file.readBytes(PcapRecordHeader.SIZE), header.timestampsInNs());
                int length = (int) record.getCapturedLength();
                ByteBuffer packet =
                        ByteBuffer.wrap(content, file.getReaderIndex(), length).slice();
                file.setReaderIndex(file.getReaderIndex() + length);
                Instant time = Instant.ofEpochSecond(Integer.toUnsignedLong((int) record.getTimeStampSeconds()));
                // The upper bits say whether frames end with a checksum.
                frames.accept(new Frame(number, Optional.of(time), header.getDataLinkType() & 0xFFFF, packet));
            }
        } catch (IOException | IndexOutOfBoundsException e) {
            throw new UnreadableException(Frame.unfinished(number), e);
        }
    }
}
