package org.vesper.resporg.transfer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.resporg.sheet.Row;
import org.vesper.resporg.sheet.Sheet;
import org.vesper.stir.encoding.UnreadableException;

/**
 * Where a file keeps what.
 *
 * @param header the row of headings; its number is 0, and it has no cells, if the file has none
 * @param ignored the headings that mean nothing here
 */
record Layout(Sheet sheet, Row header, Map<Column, Integer> positions, List<String> ignored) {
    /** How far down a title and notes may push the header. */
    private static final int HEAD = 50;

    /** Finds the one reading of the file that has a header or, failing that, plain rows of a number and a name. */
    static Layout of(List<Sheet> readings) throws IOException {
        List<Layout> headed = new ArrayList<>();
        List<Layout> bare = new ArrayList<>();
        for (Sheet sheet : readings) {
            List<Row> head = head(sheet);
            // A header below the data is that of a second table, and would make the rows above it vanish.
            head.stream()
                    .takeWhile(row -> withoutHeader(sheet, row).isEmpty())
                    .flatMap(row -> withHeader(sheet, row).stream())
                    .findFirst()
                    .ifPresent(headed::add);
            head.stream().findFirst().flatMap(row -> withoutHeader(sheet, row)).ifPresent(bare::add);
        }
        List<Layout> found = headed.isEmpty() ? bare : headed;
        if (found.isEmpty()) {
            throw new UnreadableException("no header was found in the first " + HEAD
                    + " rows. It needs a column 'number', and one of 'name', 'reference' and 'entity'");
        }
        if (found.size() > 1) {
            throw new UnreadableException("the file has assignments as "
                    + found.stream().map(layout -> layout.sheet().description()).collect(Collectors.joining(" and as "))
                    + ". Import one table at a time");
        }
        return found.get(0);
    }

    String cell(Row row, Column column) {
        return row.cell(positions.getOrDefault(column, -1));
    }

    /** Files that were joined together repeat their header. */
    boolean isData(Row row) {
        return row.number() > header.number() && !row.isEmpty() && !row.cells().equals(header.cells());
    }

    int width() {
        return Math.max(header.cells().size(), positions.size());
    }

    private static List<Row> head(Sheet sheet) throws IOException {
        List<Row> head = new ArrayList<>();
        try (Stream<Row> rows = sheet.rows()) {
            rows.filter(row -> !row.isEmpty()).limit(HEAD).forEachOrdered(head::add);
        } catch (UncheckedIOException e) {
            // Under a wrong delimiter the quotes need not pair up. Under the right one, the import names the row.
        }
        return head;
    }

    private static Optional<Layout> withHeader(Sheet sheet, Row row) {
        Map<Column, Integer> positions = new EnumMap<>(Column.class);
        List<String> ignored = new ArrayList<>();
        List<String> rivals = new ArrayList<>();
        for (int i = 0; i < row.cells().size(); i++) {
            Optional<Column> column = Column.headed(row.cell(i));
            Integer earlier = column.isPresent() ? positions.put(column.get(), i) : null;
            if (earlier != null) {
                rivals.add("'" + row.cell(earlier) + "' and '" + row.cell(i) + "'");
            } else if (column.isEmpty() && !row.cell(i).isEmpty()) {
                ignored.add(row.cell(i));
            }
        }
        if (!positions.containsKey(Column.NUMBER)
                || Stream.of(Column.NAME, Column.REFERENCE, Column.ENTITY).noneMatch(positions::containsKey)) {
            return Optional.empty();
        }
        if (!rivals.isEmpty()) {
            throw new UnreadableException("in row " + row.number() + ", the columns " + rivals.get(0)
                    + " mean the same. Rename or remove one");
        }
        return Optional.of(new Layout(sheet, row, positions, ignored));
    }

    // A name needs letters, or a title's date beside another would pass for a row.
    private static Optional<Layout> withoutHeader(Sheet sheet, Row row) {
        int number = NumberReader.resemblesNumber(row.cell(0)) ? 0 : 1;
        boolean fits = row.cells().size() == 2
                && NumberReader.resemblesNumber(row.cell(number))
                && !row.cell(number).matches("\\d{1,4}([-./])\\d{1,2}\\1\\d{1,4}.*")
                && row.cell(1 - number).chars().anyMatch(Character::isLetter);
        return fits
                ? Optional.of(new Layout(
                        sheet,
                        new Row(0, List.of()),
                        Map.of(Column.NUMBER, number, Column.NAME, 1 - number),
                        List.of()))
                : Optional.empty();
    }
}
