package org.vesper.ca.issuance;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;

/** When a certificate is valid. */
public record Validity(Instant notBefore, Instant notAfter) {
    /** A verifier whose clock is this much behind still accepts a new certificate. */
    static final Duration BACKDATE = Duration.ofSeconds(60);
    /** Twice an order's life, so that a start that was right when it was placed is still taken at its end. */
    private static final Duration EARLIEST = Duration.ofHours(2);

    /** What the client asked for, where it did. Authority is proven for now, so no wish moves the end beyond a lifetime from now. */
    static Validity of(@Nullable Instant wishedStart, @Nullable Instant wishedEnd, Duration lifetime, Instant now) {
        Instant start = requireNonNullElse(wishedStart, now.minus(BACKDATE)).truncatedTo(ChronoUnit.SECONDS);
        Instant latest = Collections.min(List.of(start, now)).plus(lifetime);
        Instant end = requireNonNullElse(wishedEnd, latest).truncatedTo(ChronoUnit.SECONDS);
        if (start.isBefore(now.minus(EARLIEST)) || end.isAfter(latest) || !end.isAfter(start) || !end.isAfter(now)) {
            throw AcmeProblem.Type.MALFORMED.because(
                    "notBefore may be at most 2 hours ago. notAfter must follow it and be in the future, by at most "
                            + lifetime.toSeconds() + " s from notBefore and from now.");
        }
        return new Validity(start, end);
    }

    /** No certificate outlasts its vetting. An end that the client asked for is refused rather than changed. */
    Validity within(Instant vettedUntil, boolean endWasWished) {
        if (!notAfter.isAfter(vettedUntil)) {
            return this;
        } else if (endWasWished || !vettedUntil.isAfter(notBefore)) {
            throw AcmeProblem.Type.MALFORMED.because("The vetting ends at " + vettedUntil
                    + ". Place an order whose notBefore and notAfter are within it, or leave them out.");
        }
        return new Validity(notBefore, vettedUntil);
    }
}
