package org.vesper.resporg.sheet;

import java.util.List;
import java.util.regex.Pattern;

/**
 * One row of a file, with the number that a spreadsheet shows beside it.
 *
 * @param cells without surrounding space
 */
public record Row(long number, List<String> cells) {
    private static final Pattern SURROUNDING_SPACE =
            Pattern.compile("^[\\s\\p{Z}\\p{Cf}]++|(?<![\\s\\p{Z}\\p{Cf}])[\\s\\p{Z}\\p{Cf}]++$");

    public Row {
        cells = cells.stream().map(Row::trim).toList();
    }

    public boolean isEmpty() {
        return cells.stream().allMatch(String::isEmpty);
    }

    /** Empty for a column that the row, or the file, does not have. */
    public String cell(int column) {
        return column >= 0 && column < cells.size() ? cells.get(column) : "";
    }

    private static String trim(String cell) {
        boolean plain = cell.isEmpty() || (isPlain(cell.charAt(0)) && isPlain(cell.charAt(cell.length() - 1)));
        return plain ? cell : SURROUNDING_SPACE.matcher(cell).replaceAll("");
    }

    private static boolean isPlain(char c) {
        return c > ' ' && c < 0x7f;
    }
}
