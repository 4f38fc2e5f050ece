package org.vesper.resporg.transfer;

import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.authority.TextRules;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.EntityKind;
import org.vesper.resporg.sheet.Formulas;
import org.vesper.resporg.sheet.Row;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/** One row as it is meant. It names its entity by the first that it has of id, reference and name. */
record ImportRow(
        long row,
        NumberRange numbers,
        @Nullable String entity,
        @Nullable String reference,
        @Nullable String name,
        EntityKind kind) {
    private static final Pattern RANGE = Pattern.compile("(?i)\\sto\\s|\\.\\.|\\s[-–]\\s(?=\\+)");

    private static final Pattern RUINED =
            Pattern.compile("\\d[.,]\\d++E\\+\\d++|#(N/A|REF!|VALUE!|NAME\\?|DIV/0!)", Pattern.CASE_INSENSITIVE);

    /** Refuses a row that cannot be meant in exactly one way, with the cause. */
    static ImportRow read(Row row, Layout layout, NumberReader reader) {
        if (row.cells().stream().skip(layout.width()).anyMatch(cell -> !cell.isEmpty())) {
            throw new UnreadableException(
                    "the row has more cells than the header. A name with a comma in it needs quotes");
        }
        NumberRange numbers = numbers(
                layout.cell(row, Column.NUMBER), layout.cell(row, Column.LAST), layout.cell(row, Column.COUNT), reader);
        String entity = text("entity", layout.cell(row, Column.ENTITY));
        String reference = text("reference", layout.cell(row, Column.REFERENCE));
        String name = text("name", layout.cell(row, Column.NAME));
        for (String text :
                Stream.of(entity, reference, name).filter(Objects::nonNull).toList()) {
            if (layout.sheet().seemsGarbled(text)) {
                throw new UnreadableException("'" + text
                        + "' does not look like Windows-1252. Save the file as CSV UTF-8, or name its encoding");
            }
        }
        // Under the heading "entity", people keep names as often as ids.
        if (entity != null && !layout.positions().containsKey(Column.NAME) && !entity.matches("(?i)e-[0-9a-f]{8,}")) {
            name = entity;
            entity = null;
        }
        if (entity == null && reference == null && name == null) {
            throw new UnreadableException("the row names no entity. Give its name, reference or id");
        }
        return new ImportRow(
                row.number(),
                numbers,
                entity == null ? null : entity.toLowerCase(Locale.ROOT),
                reference,
                name,
                kind(layout.cell(row, Column.KIND)));
    }

    private static NumberRange numbers(String number, String last, String count, NumberReader reader) {
        String[] ends = last.isEmpty() ? RANGE.split(number, 2) : new String[] {number, last};
        long low = reader.read(ends[0].strip());
        long high = ends.length == 2 ? reader.read(ends[1].strip()) : low;
        if (!count.isEmpty()) {
            long many = count(count);
            if (ends.length == 2 && many != high - low + 1) {
                throw new UnreadableException(
                        "the count " + count + " does not agree with the first and the last number");
            }
            high = low + many - 1;
        }
        if (high < low) {
            throw new UnreadableException("the last number is below the first");
        }
        NumberRange numbers = NumberRange.between(low, high);
        if (!reader.isInBlocks(numbers)) {
            throw new UnreadableException("part of " + numbers + " is not in a block of this RespOrg");
        }
        return numbers;
    }

    // A count is whole, so "1.000" and "1,000" can only be a thousand.
    private static long count(String cell) {
        if (!cell.matches("([1-9]\\d{0,11}|[1-9]\\d{0,2}([,.'’\\p{Z}]\\d{3}){1,3})([.,]00?)?")) {
            throw new UnreadableException("the count '" + cell + "' is not a whole number above 0");
        }
        return Long.parseLong(cell.replaceFirst("[.,]00?$", "").replaceAll("\\D", ""));
    }

    private static @Nullable String text(String column, String cell) {
        if (cell.isEmpty()) {
            return null;
        }
        String text = Enrolment.tidy(Formulas.restore(cell));
        if (RUINED.matcher(text).matches()) {
            throw new UnreadableException("the " + column + " " + text + " was ruined by a spreadsheet");
        }
        if (text.length() > Enrolment.MAX_TEXT || !TextRules.isLine(text) || text.indexOf('\uFFFD') >= 0) {
            throw new UnreadableException("the " + column + " has over " + Enrolment.MAX_TEXT
                    + " characters, is blank, or has one that is not text");
        }
        return text;
    }

    private static EntityKind kind(String cell) {
        return switch (cell.toLowerCase(Locale.ROOT)) {
            case "", "business", "company", "organisation", "organization" -> EntityKind.BUSINESS;
            case "person", "private", "private person", "individual", "residential" -> EntityKind.PERSON;
            default -> throw new UnreadableException("the kind '" + cell + "' is neither business nor person");
        };
    }
}
