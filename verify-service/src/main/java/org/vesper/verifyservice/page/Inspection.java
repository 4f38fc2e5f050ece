package org.vesper.verifyservice.page;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.inspection.Checklist;
import org.vesper.platform.inspection.Report;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;

/**
 * One call of a paste, as the inspector shows it.
 *
 * @param doubts why the paste, and not the call, may be at fault
 * @param assumed whether the numbers were taken from the token itself
 * @param signedAt the time as at which it was judged; null for now
 */
public record Inspection(
        String place,
        Verdict verdict,
        List<String> doubts,
        boolean response,
        String orig,
        String dest,
        boolean assumed,
        @Nullable Instant signedAt,
        List<Token> tokens,
        List<Diversion> diversions,
        Screen screen) {
    /** The chain and the payload are as the token gave them, whether or not it is valid. */
    public record Token(
            PassportVerdict verdict,
            List<Checklist.Check> checks,
            List<Report.Section> chain,
            @Nullable JsonNode payload) {}
}
