package org.vesper.resporg.transfer;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.number.NumberRange;

/**
 * How an import stands. Unless its state is {@code applied}, it has changed nothing.
 *
 * @param readAs the encoding and delimiter, or the sheet
 * @param unchanged rows whose numbers that entity already has
 * @param errors the first 1,000, by row
 * @param firstRows how the first few usable rows were understood
 */
public record ImportReport(
        String id,
        State state,
        boolean dryRun,
        String readAs,
        List<String> ignoredColumns,
        long rows,
        long assignments,
        long newEntities,
        long unchanged,
        long errorCount,
        List<RowError> errors,
        List<FirstRow> firstRows) {
    public enum State {
        @JsonProperty("waiting")
        WAITING,
        @JsonProperty("reading")
        READING,
        @JsonProperty("checking")
        CHECKING,
        @JsonProperty("applying")
        APPLYING,
        @JsonProperty("applied")
        APPLIED,
        /** A dry run that found no error. */
        @JsonProperty("valid")
        VALID,
        @JsonProperty("failed")
        FAILED;

        public boolean isFinal() {
            return this == APPLIED || this == VALID || this == FAILED;
        }
    }

    /** The holder is the row's name, or else its reference or id. */
    public record FirstRow(long row, NumberRange numbers, String holder) {}

    /** The row is null for a fault of the whole file. */
    public record RowError(@Nullable Long row, String detail) {}
}
