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

    /** Null unless the message is a request from the caller, and its To header is given. */
    final @Nullable Address to;

    final Retargeted retargeted;
    final List<Disclosure> disclosures;
    final @Nullable List<MediaKey> mediaKeys;
    private final DiallingPlan plan;
    private volatile boolean hasUnplacedNumber;

    Call(VerificationRequest request, List<Disclosure> disclosures, VerifierPolicy policy, Instant now) {
        List<String> fingerprints = request.fingerprints();
        this.request = request;
        this.now = now;
        this.plan = policy.plan;
        this.orig = read(request.orig());
        this.dest = read(request.dest());
        this.to = request.to() == null || isFromCallee() ? null : read(request.to());
        this.retargeted = requireNonNullElse(request.retargeted(), policy.retargeted);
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
        return literal.sameAs(orig) || literal.sameAs(dest) || (to != null && literal.sameAs(to)) ? literal : read(tn);
    }

    boolean isEmergency() {
        return plan.isEmergency(dest);
    }

    boolean isSameDestination(Address one, Address other) {
        return one.sameAs(other) || (plan.isEmergency(one) && plan.isEmergency(other));
    }

    /** Whether the message, or a token that has been read, has a national number and there is no plan for it. */
    boolean hasUnplacedNumber() {
        return hasUnplacedNumber;
    }

    private Address read(String text) {
        Address address = Address.parse(text, plan);
        if (plan.cannotPlace(text, address)) {
            hasUnplacedNumber = true;
        }
        return address;
    }
}
