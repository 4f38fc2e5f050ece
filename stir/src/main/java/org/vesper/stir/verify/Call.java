package org.vesper.stir.verify;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.passport.Message;

/** A verification request in canonical form, at the moment at which it is judged. */
final class Call {
    private static final int OK = 200;
    private static final int FIRST_FAILURE = 300;

    final VerificationRequest request;
    final Instant now;
    final Address orig;
    final Address dest;
    final List<Disclosure> disclosures;
    final @Nullable List<MediaKey> mediaKeys;
    private final DiallingPlan plan;

    Call(VerificationRequest request, List<Disclosure> disclosures, DiallingPlan plan, Instant now) {
        List<String> fingerprints = request.fingerprints();
        this.request = request;
        this.now = now;
        this.plan = plan;
        this.orig = Address.parse(request.orig(), plan);
        this.dest = Address.parse(request.dest(), plan);
        this.disclosures = disclosures;
        this.mediaKeys = fingerprints == null ? null : MediaKey.of(fingerprints);
    }

    boolean isResponse() {
        return request.message() == Message.RESPONSE;
    }

    boolean isBackwardRequest() {
        return !isResponse() && request.direction() == Direction.BACKWARD;
    }

    /** Whether the party who answered sent it, who must then have authority over {@code dest}. */
    boolean isFromCallee() {
        return isResponse() || isBackwardRequest();
    }

    int status() {
        return requireNonNullElse(request.status(), OK);
    }

    boolean isProvisional() {
        return status() < OK;
    }

    boolean isFailure() {
        return status() >= FIRST_FAILURE;
    }

    /** Tokens hold E.164 without its plus sign, so a short foreign number could pass for a national one. */
    Address number(String tn) {
        Address literal = Address.parse(tn);
        return literal.sameAs(orig) || literal.sameAs(dest) ? literal : Address.parse(tn, plan);
    }
}
