package org.vesper.numberingadmin.dispute;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a dispute is about. */
public enum DisputeKind {
    /** A certificate's numbers were not its entity's when it was logged. */
    WRONG_HOLDER,
    /** A certificate is valid for a time so far ahead that nobody can know who will hold its numbers. */
    POSTDATED,
    /** A name can be taken for one that another entity was using first. */
    CONFUSABLE_NAME,
    /** The holder of a number says that it did not ask for a certificate. */
    DISOWNED,
    /** A log holds an entry that cannot be read, and so cannot be judged. */
    UNREADABLE_ENTRY,
    LOG_FORK,
    LOG_STALL;

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
