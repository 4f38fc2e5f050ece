package org.vesper.stir.encoding;

/** Input that does not follow its format. The message names the cause, and is fit to show to whoever sent it. */
public final class UnreadableException extends IllegalArgumentException {
    public UnreadableException(String message) {
        super(message);
    }

    public UnreadableException(String message, Throwable cause) {
        super(message, cause);
    }
}
