package org.vesper.resporg.transfer;

import com.google.i18n.phonenumbers.PhoneNumberUtil;
import java.text.Normalizer;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/**
 * Reads a cell as one of the RespOrg's numbers. Without a plus sign it may be international or national, and the
 * RespOrg's own blocks decide: it is taken only if exactly one reading lies in them.
 */
final class NumberReader {
    private static final Pattern SCIENTIFIC =
            Pattern.compile("[+-]?\\d[.,]?\\d*+E[+-]?\\d++", Pattern.CASE_INSENSITIVE);
    /** What spreadsheets put around text to keep it text, and after a number that they took for an amount. */
    private static final Pattern DRESSING = Pattern.compile("^='?\"|\"$|^'|(?<=\\d{7})[.,]00?$|\\(0\\)");

    private static final Pattern GROUPING = Pattern.compile("[,'’/_]");
    private static final Pattern PLAIN = Pattern.compile("\\+?\\d++");

    private final NumberSet blocks;
    private final Set<String> countryCodes = new TreeSet<>();

    NumberReader(List<NumberRange> blocks) {
        this.blocks = new NumberSet(blocks);
        for (int code : PhoneNumberUtil.getInstance().getSupportedCallingCodes()) {
            if (blocks.stream().anyMatch(block -> block.start().startsWith(Integer.toString(code)))) {
                countryCodes.add(Integer.toString(code));
            }
        }
    }

    boolean isInBlocks(NumberRange numbers) {
        return blocks.covers(numbers);
    }

    /** Whether the cell was meant as a telephone number, usable or not. */
    static boolean resemblesNumber(String cell) {
        String digits = digits(cell);
        return SCIENTIFIC.matcher(cell).matches() || (digits != null && digits.length() >= 7);
    }

    long read(String cell) {
        if (SCIENTIFIC.matcher(cell).matches()) {
            throw new UnreadableException(
                    "the number " + cell
                            + " was ruined by a spreadsheet, and its last digits are lost. Format the column as text and enter it again");
        }
        String digits = digits(cell);
        if (digits == null) {
            throw new UnreadableException(
                    cell.isEmpty() ? "the number is missing" : "'" + cell + "' is not a telephone number");
        }
        Set<String> readings = new TreeSet<>(List.of(digits));
        if (!cell.contains("+")) {
            readings.add(digits.replaceFirst("^(00|011)", ""));
            countryCodes.forEach(code -> readings.addAll(
                    List.of(code + digits, code + (digits.startsWith("0") ? digits.substring(1) : digits))));
        }
        readings.removeIf(number -> !blocks.covers(number));
        if (readings.size() != 1) {
            throw new UnreadableException(
                    readings.isEmpty()
                            ? cell + " is not in a block of this RespOrg"
                            : cell + " could be any of " + readings + ". Write it with + and its country code");
        }
        return Long.parseLong(readings.iterator().next());
    }

    private static @Nullable String digits(String cell) {
        if (PLAIN.matcher(cell).matches()) {
            return cell.startsWith("+") ? cell.substring(1) : cell;
        }
        String bare = GROUPING.matcher(DRESSING.matcher(Normalizer.normalize(cell, Normalizer.Form.NFKC))
                        .replaceAll(""))
                .replaceAll("");
        // In a URI, what follows a semicolon is a parameter. In a cell it would be a second number.
        String number = bare.contains(";") && !bare.contains(":")
                ? null
                : Address.parse(bare).number();
        return number != null && PLAIN.matcher(number).matches() ? number : null;
    }
}
