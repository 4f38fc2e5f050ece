package org.vesper.resporg.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.encoding.UnreadableException;

/** A text file, read as CSV under one delimiter. */
record DelimitedText(Path file, Charset charset, boolean assumed, char delimiter, String delimiterName)
        implements Sheet {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    /** What other code pages and damaged UTF-8 look like in Windows-1252, and western names do not. */
    private static final Pattern GARBLED =
            Pattern.compile("[^\\p{ASCII}]{4}|[ƒ†‡ˆ‰¤¦¨¬¯¶¸¹³¼¾÷]|[ÂÃÐÑ][\\u00a0-\\u00bf]|â€");

    private static final int LONGEST_ROW = 1 << 20;

    static List<Sheet> readingsOf(Path file, Optional<Charset> given) throws IOException {
        Charset charset = given.isPresent() ? given.get() : detect(file);
        if (!decodes(file, charset)) {
            throw new UnreadableException(
                    "the file is not text in " + charset + "; save it as CSV UTF-8, or name its encoding");
        }
        boolean assumed = given.isEmpty() && charset.equals(WESTERN);
        return List.of(
                new DelimitedText(file, charset, assumed, ',', "commas"),
                new DelimitedText(file, charset, assumed, ';', "semicolons"),
                new DelimitedText(file, charset, assumed, '\t', "tabs"),
                new DelimitedText(file, charset, assumed, '|', "bars"));
    }

    @Override
    public boolean seemsGarbled(String cell) {
        return assumed && GARBLED.matcher(cell).find();
    }

    @Override
    public String description() {
        return "CSV in " + charset + " with " + delimiterName;
    }

    @Override
    public Stream<Row> rows() throws IOException {
        BufferedReader text = Files.newBufferedReader(file, charset);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        RowLimit limit = new RowLimit(text);
        CSVParser parser = CSVFormat.EXCEL
                .builder()
                .setDelimiter(delimiter)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(false)
                .setTrailingData(true)
                .get()
                .parse(limit);
        return parser.stream()
                .map(record -> {
                    limit.rowEnded();
                    return new Row(record.getRecordNumber(), record.toList());
                })
                .onClose(() -> {
                    try {
                        parser.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    /** Text that is not Unicode is taken as Windows-1252, which is what Excel saves in the Americas and western Europe. */
    private static Charset detect(Path file) throws IOException {
        byte[] start;
        try (InputStream in = Files.newInputStream(file)) {
            start = in.readNBytes(3);
        }
        Charset marked = TextFiles.charsetOf(start);
        boolean hasUtf8Mark = HexFormat.of().formatHex(start).equals("efbbbf");
        return !marked.equals(UTF_8) || hasUtf8Mark || decodes(file, UTF_8) ? marked : WESTERN;
    }

    private static boolean decodes(Path file, Charset charset) throws IOException {
        try (Reader text = Files.newBufferedReader(file, charset)) {
            text.transferTo(Writer.nullWriter());
            return true;
        } catch (CharacterCodingException e) {
            return false;
        }
    }

    /** One quote that is never closed would otherwise put the rest of the file into memory, as one cell. */
    private static final class RowLimit extends FilterReader {
        private long sinceRowEnd;

        RowLimit(Reader text) {
            super(text);
        }

        void rowEnded() {
            sinceRowEnd = 0;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            sinceRowEnd += Math.max(count, 0);
            if (sinceRowEnd > LONGEST_ROW) {
                throw new IOException("a row does not end");
            }
            return count;
        }
    }
}
