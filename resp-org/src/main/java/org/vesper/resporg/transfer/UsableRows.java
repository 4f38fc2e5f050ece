package org.vesper.resporg.transfer;

import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;
import org.vesper.resporg.sheet.Row;
import org.vesper.stir.encoding.UnreadableException;

/** The rows of a file that can be read. Each other one is reported, and reading goes on, so that all are found at once. */
final class UsableRows implements Iterator<ImportRow> {
    private final Iterator<Row> rows;
    private final Layout layout;
    private final NumberReader numbers;
    private final Progress progress;
    private @Nullable ImportRow next;
    private long lastRow;

    UsableRows(Iterator<Row> rows, Layout layout, NumberReader numbers, Progress progress) {
        this.rows = rows;
        this.layout = layout;
        this.numbers = numbers;
        this.progress = progress;
    }

    @Override
    public boolean hasNext() {
        try {
            while (next == null && rows.hasNext()) {
                next = read(rows.next());
            }
        } catch (RuntimeException e) {
            // The CSV and xlsx readers each have their own unchecked exceptions for a broken file.
            progress.refuse(
                    lastRow + 1, "the file cannot be read from here on. A quote is not closed, or the file is damaged");
            return false;
        }
        return next != null;
    }

    @Override
    public ImportRow next() {
        ImportRow row = next != null || hasNext() ? next : null;
        if (row == null) {
            throw new NoSuchElementException();
        }
        next = null;
        return row;
    }

    private @Nullable ImportRow read(Row row) {
        lastRow = row.number();
        if (!layout.isData(row)) {
            return null;
        }
        progress.countRow();
        try {
            ImportRow usable = ImportRow.read(row, layout, numbers);
            progress.understood(usable);
            return usable;
        } catch (UnreadableException e) {
            progress.refuse(row.number(), String.valueOf(e.getMessage()));
            return null;
        }
    }
}
