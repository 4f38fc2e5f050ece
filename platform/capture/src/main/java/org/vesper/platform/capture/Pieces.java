package org.vesper.platform.capture;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The fragments of a datagram or the segments of a stream, which may come out of order, twice, or not at all. */
final class Pieces {
    private record Piece(String bytes, Frame frame) {}

    /**
     * Bytes with none missing between them, as one character each.
     *
     * @param frames by the index of the first byte that each gave
     */
    record Run(long offset, String bytes, NavigableMap<Integer, Frame> frames) {
        static Run of(String bytes, Frame frame) {
            NavigableMap<Integer, Frame> frames = new TreeMap<>();
            frames.put(0, frame);
            return new Run(0, bytes, frames);
        }

        Frame frameAt(int index) {
            return requireNonNull(frames.floorEntry(index)).getValue();
        }
    }

    private final NavigableMap<Long, Piece> pieces = new TreeMap<>();

    void add(long offset, String bytes, Frame frame) {
        if (!bytes.isEmpty()) {
            pieces.merge(
                    offset,
                    new Piece(bytes, frame),
                    (known, again) -> again.bytes().length() > known.bytes().length() ? again : known);
        }
    }

    /** Whether other bytes are known at this offset, so that these are of another datagram or connection. */
    boolean contradicts(long offset, String bytes) {
        Piece known = pieces.get(offset);
        return known != null && !known.bytes().startsWith(bytes) && !bytes.startsWith(known.bytes());
    }

    List<Run> runs() {
        List<Run> runs = new ArrayList<>();
        Long start = pieces.isEmpty() ? null : pieces.firstKey();
        while (start != null) {
            StringBuilder bytes = new StringBuilder();
            NavigableMap<Integer, Frame> frames = new TreeMap<>();
            for (Map.Entry<Long, Piece> entry : pieces.tailMap(start, true).entrySet()) {
                long overlap = start + bytes.length() - entry.getKey();
                String piece = entry.getValue().bytes();
                if (overlap < 0) {
                    break;
                } else if (overlap < piece.length()) {
                    frames.put(bytes.length(), entry.getValue().frame());
                    bytes.append(piece, (int) overlap, piece.length());
                }
            }
            runs.add(new Run(start, bytes.toString(), frames));
            start = pieces.higherKey(start + bytes.length());
        }
        return runs;
    }
}
