package org.vesper.platform.event;

/** An event that can never be applied, however often it is tried. It goes to the dead-letter topic. */
public final class EventRefusedException extends RuntimeException {
    public EventRefusedException(String reason) {
        super(reason, null, false, false);
    }
}
