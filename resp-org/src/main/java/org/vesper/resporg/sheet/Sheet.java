package org.vesper.resporg.sheet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.stir.encoding.UnreadableException;

/** One way to read a file as a table: a worksheet, or a text under one delimiter. */
public interface Sheet {
    /** Such as "CSV in UTF-8 with semicolons", so that a user can see how the file was taken. */
    String description();

    /** Whether a cell suggests that the encoding, which the file does not state, was taken wrongly. */
    default boolean seemsGarbled(String cell) {
        return false;
    }

    /** The rows, read as they are asked for. The caller closes the stream. */
    Stream<Row> rows() throws IOException;

    /** The ways in which this file might be read. What it is follows from its content, never from its name. */
    static List<Sheet> readingsOf(Path file, Optional<Charset> charset) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = HexFormat.of().formatHex(in.readNBytes(4));
        }
        return switch (start) {
            case "" -> throw new UnreadableException("the file is empty");
            case "504b0304" -> Worksheet.allIn(file);
            case "d0cf11e0" ->
                throw new UnreadableException(
                        "the file is an old .xls workbook, or has a password; save it as .xlsx or CSV without one");
            default -> DelimitedText.readingsOf(file, charset);
        };
    }
}
