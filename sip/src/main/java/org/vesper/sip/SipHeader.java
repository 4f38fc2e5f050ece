package org.vesper.sip;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.stir.encoding.HeaderText;
import org.vesper.stir.encoding.UnreadableException;

/** One header field. Its value is on one line, so no text in it can become another header. */
public record SipHeader(String name, String value) {
    static final Pattern TOKEN = Pattern.compile("[\\w.!%*+`'~-]++");
    private static final Pattern QUOTED = Pattern.compile("(?s)\"(?:[^\"\\\\]++|\\\\.)*+\"?");
    private static final Pattern BREAKS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}]");
    private static final Map<String, String> LONG_NAMES = Map.of(
            "c",
            "Content-Type",
            "f",
            "From",
            "i",
            "Call-ID",
            "l",
            "Content-Length",
            "m",
            "Contact",
            "t",
            "To",
            "v",
            "Via",
            "y",
            "Identity");

    public SipHeader {
        if (!TOKEN.matcher(name).matches()) {
            throw new UnreadableException(
                    "a line among the SIP headers has no name and colon. A header that was wrapped must continue with a space");
        }
        // A peer that ends a line at a lone CR would see a header that we do not.
        if (value.indexOf('\r') >= 0 || value.indexOf('\n') >= 0 || hasBareNul(value)) {
            throw new UnreadableException("the SIP header " + name + " has a NUL or a stray line break in it");
        }
        name = LONG_NAMES.getOrDefault(name.toLowerCase(Locale.ROOT), name);
    }

    /** The grammar allows one only after a backslash in a quoted string. */
    private static boolean hasBareNul(String value) {
        return value.indexOf(0) >= 0
                && QUOTED.matcher(value)
                                .replaceAll(quoted ->
                                        Matcher.quoteReplacement(quoted.group().replaceAll("(?s)\\\\.", "")))
                                .indexOf(0)
                        >= 0;
    }

    /** A quoted string that shows this text, with a space for each line break or other control character. */
    public static String quote(String text) {
        return '"' + BREAKS.matcher(text).replaceAll(" ").replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    static String unquote(String text) {
        return text.length() >= 2 && text.startsWith("\"") && text.endsWith("\"")
                ? text.substring(1, text.length() - 1).replaceAll("(?s)\\\\(.)", "$1")
                : text;
    }

    static List<String> split(String value, char separator) {
        return HeaderText.split(value, separator).stream().map(String::strip).toList();
    }

    public boolean is(String wanted) {
        return name.equalsIgnoreCase(wanted);
    }

    @Override
    public String toString() {
        return name + ": " + value;
    }
}
