package org.vesper.stir.passport;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.HeaderText;
import org.vesper.stir.encoding.UnreadableException;

/** The value of a SIP Identity header (RFC 8224 section 4): a token and its parameters. */
public record IdentityHeader(
        String token,
        @Nullable String info,
        @Nullable String alg,
        @Nullable String ppt) {
    private static final Pattern NAME = Pattern.compile("\\s*+(identity|y)\\s*+:", Pattern.CASE_INSENSITIVE);
    private static final String SPACE = " \t\n\u000b\f\r";
    private static final Set<String> KNOWN = Set.of("info", "alg", "ppt");

    /** Reads generously: any order and letter case, folded lines, quoted or bare values, unknown parameters. */
    public static IdentityHeader parse(String header) {
        Matcher name = NAME.matcher(header);
        String[] halves = withoutSpace(header.substring(name.lookingAt() ? name.end() : 0))
                .split(";", 2);
        Map<String, String> parameters = new HashMap<>();
        for (String parameter : HeaderText.split(halves.length == 2 ? halves[1] : "", ';')) {
            int equals = parameter.indexOf('=');
            String key = parameter.substring(0, Math.max(equals, 0)).toLowerCase(Locale.ROOT);
            String value = unwrap(parameter.substring(equals + 1));
            if (KNOWN.contains(key)
                    && !parameters.computeIfAbsent(key, unused -> value).equals(value)) {
                throw new UnreadableException("the header has two different " + key + " parameters");
            }
        }
        return new IdentityHeader(halves[0], parameters.get("info"), parameters.get("alg"), parameters.get("ppt"));
    }

    /** Some peers read only a bare {@code ppt}, and others only a quoted one. */
    public String write(boolean quotePpt) {
        return token
                + (info == null ? "" : ";info=<" + info + ">")
                + (alg == null ? "" : ";alg=" + alg)
                + (ppt == null ? "" : quotePpt ? ";ppt=\"" + ppt + '"' : ";ppt=" + ppt);
    }

    @Override
    public String toString() {
        return write(false);
    }

    /** Neither a token nor a known parameter holds white space, so folding is undone by dropping all of it. */
    private static String withoutSpace(String header) {
        String bare = header;
        // A token is kilobytes long, and the JDK searches for one character far faster than a pattern does.
        for (int i = 0; i < SPACE.length(); i++) {
            char space = SPACE.charAt(i);
            bare = bare.indexOf(space) < 0 ? bare : bare.replace(String.valueOf(space), "");
        }
        return bare;
    }

    private static String unwrap(String value) {
        boolean wrapped = value.length() >= 2
                && ((value.startsWith("<") && value.endsWith(">")) || (value.startsWith("\"") && value.endsWith("\"")));
        return wrapped ? value.substring(1, value.length() - 1) : value;
    }
}
