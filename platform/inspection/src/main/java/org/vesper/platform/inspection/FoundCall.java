package org.vesper.platform.inspection;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vesper.sip.SipCall;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.VerificationRequest;

/**
 * One call in what a person handed over.
 *
 * @param place where it starts, such as "line 12" or "packet 7"
 * @param assumed whether its numbers were taken from its own token, which then cannot contradict them
 * @param captured when its packet was seen
 * @param doubts signs that the input is at fault and not the call, as sentences to show if it is not verified
 */
public record FoundCall(
        String place,
        VerificationRequest request,
        Parties parties,
        boolean assumed,
        Optional<SipCall> sip,
        Optional<Instant> captured,
        List<String> doubts) {
    private static final long LAST_SECOND = 99_999_999_999L;

    static FoundCall ofJson(int line, VerificationRequest request, DiallingPlan plan) {
        return new FoundCall(
                "line " + line,
                request,
                Parties.of(request.orig(), request.dest(), plan),
                false,
                Optional.empty(),
                Optional.empty(),
                CutShort.among(request.identities()));
    }

    /** One for each Identity header; empty if its token is unreadable. */
    public List<Optional<Passport>> passports() {
        return request.identities().stream().map(FoundCall::decode).toList();
    }

    /** The time that its newest token claims. */
    public Optional<Instant> lastSigned() {
        return passports().stream()
                .flatMap(Optional::stream)
                .map(passport -> passport.claims().path(ClaimName.IAT).doubleValue())
                .filter(iat -> iat > 0 && iat <= LAST_SECOND)
                .max(Comparator.naturalOrder())
                .map(iat -> Instant.ofEpochSecond(iat.longValue()));
    }

    static Optional<Passport> decode(String identity) {
        try {
            return Optional.of(Passport.parse(identity));
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}
