package org.vesper.claimagent.vetting;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.claimagent.check.Check;
import org.vesper.platform.authority.TextRules;
import org.vesper.platform.problem.Refusal;

/**
 * A reviewer's decision.
 *
 * @param evidence what the reviewer relied on
 * @param overrideReason why approval is right although a check did not run
 * @param validUntil when an approval expires; a year on unless given
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Decision(
        boolean approved,
        String evidence,
        @Nullable String overrideReason,
        @Nullable Instant validUntil) {
    private static final Duration USUAL_VALIDITY = Duration.ofDays(365);
    private static final Duration LONGEST_VALIDITY = Duration.ofDays(3 * 366);
    private static final int MAX_TEXT = 4000;

    /** Refuses an approval that the checks do not allow. */
    void check(List<Check> checks, Instant now) {
        TextRules.note("evidence", evidence, MAX_TEXT);
        if (TextRules.isBlank(evidence)) {
            throw Refusal.invalid(
                    "evidence", "evidence must say what was relied on, in up to " + MAX_TEXT + " characters.");
        }
        TextRules.note("overrideReason", requireNonNullElse(overrideReason, ""), MAX_TEXT);
        if (validUntil != null && (!validUntil.isAfter(now) || validUntil.isAfter(now.plus(LONGEST_VALIDITY)))) {
            throw Refusal.invalid("validUntil", "validUntil must be within the next three years.");
        }
        List<String> failed = details(checks, Check.Outcome.FAILED);
        if (approved && !failed.isEmpty()) {
            throw Refusal.unprocessable(
                    "approved", "A check failed, so the application cannot be approved. " + String.join(" ", failed));
        }
        List<String> notRun = details(checks, Check.Outcome.NOT_RUN);
        if (approved && !notRun.isEmpty() && (overrideReason == null || TextRules.isBlank(overrideReason))) {
            throw Refusal.unprocessable(
                    "overrideReason",
                    "A check did not run. Run the checks again, or give an overrideReason. "
                            + String.join(" ", notRun));
        }
    }

    Instant expiry(Instant now) {
        return requireNonNullElse(validUntil, now.plus(USUAL_VALIDITY));
    }

    private static List<String> details(List<Check> checks, Check.Outcome outcome) {
        return checks.stream()
                .filter(check -> check.outcome() == outcome)
                .map(Check::detail)
                .toList();
    }
}
