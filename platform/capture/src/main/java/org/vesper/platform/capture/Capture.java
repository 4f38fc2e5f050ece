package org.vesper.platform.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.vesper.platform.inspection.trace.Trace;
import org.vesper.stir.encoding.UnreadableException;

/** Finds the SIP messages in a pcap or pcapng file, on any port. */
public final class Capture {
    private static final int TCP = 6;
    private static final int TCP_HEADER = 20;
    private static final int SYN = 0x02;
    private static final int UDP = 17;
    private static final int UDP_HEADER = 8;

    /** An error of ICMP quotes the start of the packet that caused it. */
    private static final Set<Integer> ICMP = Set.of(1, 58);

    /** One direction of a TCP connection. Offsets count from its first segment, since sequence numbers wrap around. */
    private record Stream(int origin, Pieces segments) {}

    private record Datagram(String hosts, int protocol, int id) {}

    private final CapturedMessages messages = new CapturedMessages();
    private final Map<Datagram, Pieces> datagrams = new LinkedHashMap<>();
    private final Map<String, Stream> streams = new LinkedHashMap<>();
    private final Set<Integer> unknownLinks = new HashSet<>();
    private boolean encrypted;

    private Capture() {}

    public static boolean isOne(byte[] file) {
        return file.length >= Integer.BYTES
                && (magic(file) == PcapngFile.SECTION || PcapFile.MAGIC.contains(magic(file)));
    }

    public static Trace read(byte[] file) {
        Capture capture = new Capture();
        try {
            if (magic(file) == PcapngFile.SECTION) {
                PcapngFile.read(file, capture::add);
            } else {
                PcapFile.read(file, capture::add);
            }
        } catch (UnreadableException e) {
            capture.messages.fault(String.valueOf(e.getMessage()));
        }
        return capture.finish();
    }

    private static int magic(byte[] file) {
        return ByteBuffer.wrap(file).getInt();
    }

    private void add(Frame frame) {
        try {
            IpPacket.in(frame)
                    .filter(packet -> !ICMP.contains(packet.protocol()))
                    .ifPresent(packet -> add(packet, frame));
        } catch (UnreadableException e) {
            if (unknownLinks.add(frame.linkType())) {
                messages.fault(String.valueOf(e.getMessage()));
            }
        }
    }

    private void add(IpPacket packet, Frame frame) {
        if (packet.fragment().isEmpty()) {
            deliver(packet.hosts(), packet.protocol(), Pieces.Run.of(packet.payload(), frame));
            return;
        }
        IpPacket.Fragment fragment = packet.fragment().get();
        Datagram datagram = new Datagram(packet.hosts(), packet.protocol(), fragment.datagram());
        // A whole datagram is held back too, because a capture on two interfaces has each fragment twice.
        Pieces fragments = datagrams.get(datagram);
        if (fragments == null || fragments.contradicts(fragment.offset(), packet.payload())) {
            if (fragments != null) {
                deliver(datagram, fragments);
            }
            fragments = new Pieces();
            datagrams.put(datagram, fragments);
        }
        fragments.add(fragment.offset(), packet.payload(), frame);
    }

    private void deliver(Datagram datagram, Pieces fragments) {
        fragments.runs().forEach(run -> deliver(datagram.hosts(), datagram.protocol(), run));
    }

    private void deliver(String hosts, int protocol, Pieces.Run payload) {
        if (protocol == TCP && payload.offset() == 0 && payload.bytes().length() >= TCP_HEADER) {
            segment(hosts, payload.bytes(), payload.frameAt(0));
        } else {
            messages.read(payload, protocol == UDP && payload.offset() == 0 ? UDP_HEADER : 0, false);
        }
    }

    private void segment(String hosts, String segment, Frame frame) {
        ByteBuffer header = ByteBuffer.wrap(segment.substring(0, TCP_HEADER).getBytes(ISO_8859_1));
        String flow = hosts + " " + header.getInt(0);
        boolean opening = (header.get(13) & SYN) != 0;
        int sequence = header.getInt(4) + (opening ? 1 : 0);
        String data = segment.substring(Math.min(segment.length(), (Byte.toUnsignedInt(header.get(12)) >> 4) * 4));
        encrypted |= data.startsWith("\u0017\u0003\u0003");
        Stream stream = streams.get(flow);
        if (stream == null
                || (opening && sequence != stream.origin())
                || stream.segments().contradicts(offset(sequence, stream), data)) {
            if (stream != null) {
                deliver(stream);
            }
            stream = new Stream(sequence, new Pieces());
            streams.put(flow, stream);
        }
        stream.segments().add(offset(sequence, stream), data, frame);
    }

    private static int offset(int sequence, Stream stream) {
        return sequence - stream.origin();
    }

    private void deliver(Stream stream) {
        List<Pieces.Run> runs = stream.segments().runs();
        boolean sip = false;
        for (Pieces.Run run : runs) {
            sip |= messages.read(run, 0, true);
        }
        if (sip && runs.size() > 1) {
            messages.fault(
                    runs.get(1).frameAt(0).place()
                            + ": the capture lacks bytes of the TCP stream before this packet, and a call may be lost with them");
        }
    }

    private Trace finish() {
        datagrams.forEach(this::deliver);
        streams.values().forEach(this::deliver);
        Trace trace = messages.trace();
        if (trace.isEmpty() && encrypted) {
            throw new UnreadableException(
                    "the capture holds TLS and no SIP in the clear. Give the switch's own log instead");
        }
        return trace;
    }
}
