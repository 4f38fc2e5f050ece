package org.vesper.sip;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/**
 * A SIP request or response, with any line ends. SIP libraries regroup headers, or cut a value at a comma
 * inside its angle brackets, so this reads the little that is needed itself.
 */
public final class SipMessage {
    private static final Pattern START = Pattern.compile("(?:(" + SipHeader.TOKEN
            + ") (\\S++) (?i:SIP)/2\\.0|(?i:SIP)/2\\.0 ([1-6]\\d\\d)\\b[^\\r\\n]*+)\\h*+(?=\\r?\\n|\\z)");
    private static final Pattern PASTED_START = Pattern.compile("(?m)^" + START.pattern());
    static final Pattern END_OF_HEAD = Pattern.compile("\\r?\\n\\r?\\n");
    private static final Pattern FOLD = Pattern.compile("\\r?\\n[ \\t]++");
    private static final Pattern LINE_END = Pattern.compile("\\r?\\n");

    /** Headers, and what follows them. A part of a multipart body has this form too. */
    record Part(List<SipHeader> headers, String body) {
        /** The text starts with the end of the line before the first header. */
        static Part of(String text) {
            String[] halves = END_OF_HEAD.split(text, 2);
            List<SipHeader> headers = LINE_END.splitAsStream(
                            FOLD.matcher(halves[0]).replaceAll(" "))
                    .filter(line -> !line.isBlank())
                    .map(line -> line.split(":", 2))
                    .map(parts ->
                            new SipHeader(parts.length == 2 ? parts[0].strip() : "", parts[parts.length - 1].strip()))
                    .toList();
            return new Part(headers, halves.length == 2 ? halves[1] : "");
        }

        List<String> values(String name) {
            return headers.stream()
                    .filter(header -> header.is(name))
                    .map(SipHeader::value)
                    .toList();
        }
    }

    private final String method;
    private final String target;
    private final int status;
    private final Part content;

    private SipMessage(Matcher start, String text) {
        this.method = requireNonNullElse(start.group(1), "");
        this.target = requireNonNullElse(start.group(2), "");
        this.status = start.group(3) == null ? 0 : Integer.parseInt(start.group(3));
        this.content = Part.of(text.substring(start.end()));
    }

    /** As it came from the network. A body may be binary, and a name in a legacy code page, so bad UTF-8 is let pass. */
    public static SipMessage fromWire(Bytes message) {
        byte[] bytes = message.toArray();
        // One that is posted from a file may have been saved with a byte-order mark, or in UTF-16.
        String text = new String(bytes, TextFiles.charsetOf(bytes))
                .replaceFirst("^\uFEFF", "")
                .stripLeading();
        Matcher start = START.matcher(text);
        if (!start.lookingAt()) {
            throw new UnreadableException("it does not start with a SIP request line or status line");
        }
        return new SipMessage(start, text);
    }

    /** As someone copied it from a trace: it may be indented, and lines before its start are passed over. */
    public static SipMessage fromPaste(String pasted) {
        String text = pasted.stripTrailing().stripIndent();
        Matcher start = PASTED_START.matcher(text);
        if (!start.find()) {
            throw new UnreadableException("there is no SIP request line or status line");
        }
        return new SipMessage(start, text);
    }

    public boolean isResponse() {
        return status != 0;
    }

    /** Empty in a response, like {@link #target}. */
    public String method() {
        return method;
    }

    /** The Request-URI. */
    public String target() {
        return target;
    }

    public int status() {
        return status;
    }

    public List<String> values(String name) {
        return content.values(name);
    }

    /** Of a header that a message has once. With two, we and the next hop could each believe another. */
    public String only(String name) {
        List<String> values = values(name);
        if (values.size() != 1) {
            throw new UnreadableException(
                    "the SIP message " + (values.isEmpty() ? "lacks the header " : "repeats the header ") + name);
        }
        return values.get(0);
    }

    public List<NameAddress> addresses(String name) {
        return values(name).stream()
                .flatMap(value -> NameAddress.listIn(value).stream())
                .toList();
    }

    /** Empty if it is not stated. */
    public OptionalInt contentLength() {
        if (values("Content-Length").isEmpty()) {
            return OptionalInt.empty();
        } else if (!only("Content-Length").matches("0*\\d{1,9}")) {
            throw new UnreadableException("the SIP message's Content-Length is no number");
        }
        return OptionalInt.of(Integer.parseInt(only("Content-Length")));
    }

    Part content() {
        return content;
    }
}
