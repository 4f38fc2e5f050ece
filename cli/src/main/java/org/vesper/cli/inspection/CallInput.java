package org.vesper.cli.inspection;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.jspecify.annotations.Nullable;
import org.vesper.platform.capture.Capture;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.inspection.Requests;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The calls in a file, which is a capture or text. */
public final class CallInput {
    private CallInput() {}

    public static Requests read(Bytes content, @Nullable String orig, @Nullable String dest, SipCall.Dialect dialect) {
        byte[] bytes = content.toArray();
        return Capture.isOne(bytes)
                ? Requests.read(Capture.read(bytes), orig, dest, dialect)
                : Requests.read(text(content), orig, dest, dialect);
    }

    static String text(Bytes content) {
        try {
            return TextFiles.decode(content);
        } catch (UnreadableException e) {
            byte[] bytes = content.toArray();
            String text = new String(bytes, UTF_8);
            if (text.startsWith("\u001f\ufffd") || text.startsWith("PK\u0003\u0004")) {
                throw new UnreadableException("it is compressed; unpack it first", e);
            } else if (!text.contains("SIP/2.0")) {
                throw e;
            }
            // A log has whatever bytes the callers' names and the bodies had.
            return text;
        }
    }
}
