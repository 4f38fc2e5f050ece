package org.vesper.numberingadmin.dispute;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** The last three are final. */
public enum DisputeState {
    OPEN,
    /** A RespOrg concerned has made a statement. */
    ANSWERED,
    UPHELD,
    DISMISSED,
    /** The monitor no longer finds the fault: a late event has explained the certificate, or the log has come back. */
    CLEARED;

    public boolean isSettled() {
        return this != OPEN && this != ANSWERED;
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
