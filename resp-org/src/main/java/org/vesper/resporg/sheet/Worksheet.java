package org.vesper.resporg.sheet;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;

/** One sheet of an xlsx workbook. */
record Worksheet(Path file, int index, String name) implements Sheet {
    /** The reader streams the sheets, and keeps all other parts, the texts among them, in memory. */
    private static final long MAX_HELD_BYTES = 100L << 20;

    private static final long MAX_SHEET_BYTES = 2L << 30;

    static List<Sheet> allIn(Path file) {
        try {
            checkUnpackedSize(file);
            try (ReadableWorkbook workbook = open(file)) {
                return workbook.getSheets()
                        .<Sheet>map(sheet -> new Worksheet(file, sheet.getIndex(), sheet.getName()))
                        .toList();
            }
        } catch (UnreadableException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw new UnreadableException(
                    "the file is a ZIP archive but no readable .xlsx workbook; save it as .xlsx or CSV", e);
        }
    }

    @Override
    public String description() {
        return "the xlsx sheet " + name;
    }

    @Override
    public Stream<Row> rows() throws IOException {
        ReadableWorkbook workbook = open(file);
        return workbook.getSheet(index)
                .orElseThrow()
                .openStream()
                .map(row -> new Row(
                        row.getRowNum(), row.stream().map(Worksheet::text).toList()))
                .onClose(() -> {
                    try {
                        workbook.close();
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                });
    }

    private static ReadableWorkbook open(Path file) throws IOException {
        return new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        if (!(cell.getValue() instanceof BigDecimal stored) || cell.getType() == CellType.STRING) {
            return cell.getText();
        }
        BigDecimal number = stored.stripTrailingZeros();
        // Excel gives a cell this format when it opens "1.20256E+10" from a CSV. Its zeros are then made up.
        boolean rounded = number.scale() < 0
                && number.precision() <= 6
                && requireNonNullElse(cell.getDataFormatString(), "").contains("E+");
        return rounded || Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
    }

    // The sizes that the archive states can be false, so the bytes are counted.
    private static void checkUnpackedSize(Path file) throws IOException {
        long held = 0;
        long sheets = 0;
        byte[] buffer = new byte[1 << 16];
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (ZipEntry entry : zip.stream()
                    .filter(part -> !part.getName().contains("/media/"))
                    .toList()) {
                try (InputStream in = zip.getInputStream(entry)) {
                    for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                        if (entry.getName().contains("worksheets/")) {
                            sheets += count;
                        } else {
                            held += count;
                        }
                        if (held > MAX_HELD_BYTES || sheets > MAX_SHEET_BYTES) {
                            throw new UnreadableException(
                                    "the workbook unpacks to more than the limit of 100 MB of texts or 2 GB of cells; save it as CSV");
                        }
                    }
                }
            }
        }
    }
}
