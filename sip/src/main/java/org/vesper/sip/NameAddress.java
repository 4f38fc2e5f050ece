package org.vesper.sip;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;

/**
 * One value of From, P-Asserted-Identity, Call-Info or the like (RFC 3261 section 20.10).
 *
 * @param displayName without its quotes; empty if there is none
 * @param parameters those of the header and not of the URI, each as it was written
 */
public record NameAddress(String displayName, String uri, List<String> parameters) {
    private static final Pattern BRACKETED =
            Pattern.compile("(?s)(\"(?:[^\"\\\\]++|\\\\.)*+\"|[^<\"]*+)\\s*+<([^>]*+)>");
    private static final Pattern UNSAFE_IN_URI = Pattern.compile("[^!-~]|[<>\"\\\\]");

    public static NameAddress of(String uri, String... parameters) {
        return new NameAddress("", uri, List.of(parameters));
    }

    /** A URI without the headers at its end. Its user part may hold a question mark too. */
    public static String withoutHeaders(String uri) {
        int start = uri.indexOf('?', uri.indexOf('@') + 1);
        return start < 0 ? uri : uri.substring(0, start);
    }

    public static List<NameAddress> listIn(String value) {
        return SipHeader.split(value, ',').stream()
                .filter(part -> !part.isEmpty())
                .map(NameAddress::parse)
                .toList();
    }

    public static NameAddress parse(String value) {
        List<String> parts = SipHeader.split(value, ';');
        List<String> parameters =
                parts.stream().skip(1).filter(part -> !part.isEmpty()).toList();
        Matcher bracketed = BRACKETED.matcher(parts.get(0));
        if (bracketed.matches()) {
            return new NameAddress(
                    SipHeader.unquote(bracketed.group(1).strip()),
                    bracketed.group(2).strip(),
                    parameters);
        }
        // Another reader could take a different part of it for the address.
        if (parts.get(0).contains("<") || parts.get(0).contains("\"")) {
            throw new UnreadableException("an address in a SIP header is not one name and one URI");
        }
        return new NameAddress("", parts.get(0), parameters);
    }

    /** The value without its quotes; the empty string for a parameter that has none. */
    public Optional<String> parameter(String name) {
        return parameters.stream()
                .map(parameter -> parameter.split("=", 2))
                .filter(parts -> parts[0].strip().equalsIgnoreCase(name))
                .map(parts -> parts.length == 2 ? SipHeader.unquote(parts[1].strip()) : "")
                .findFirst();
    }

    public Address address(DiallingPlan plan) {
        return Address.parse(uri, plan);
    }

    public NameAddress named(String name) {
        return new NameAddress(name, uri, parameters);
    }

    /** The name stays text and the URI one URI, whatever is in them. */
    @Override
    public String toString() {
        String escaped = UNSAFE_IN_URI
                .matcher(uri)
                .replaceAll(found -> HexFormat.of()
                        .withPrefix("%")
                        .withUpperCase()
                        .formatHex(found.group().getBytes(UTF_8)));
        return (displayName.isEmpty() ? "" : SipHeader.quote(displayName) + " ") + "<" + escaped + ">"
                + parameters.stream().map(parameter -> ";" + parameter).collect(Collectors.joining());
    }
}
