package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** Why a token is invalid or ignored. The invalid ones are listed in the order in which they are checked. */
public enum Reason {
    MALFORMED(438, Verstat.NOT_VALIDATED),
    UNSUPPORTED_ALGORITHM(437, Verstat.FAILED),
    STALE(403, Verstat.NOT_VALIDATED),
    ORIG_MISMATCH(438, Verstat.FAILED),
    CERTIFICATE_UNAVAILABLE(436, Verstat.NOT_VALIDATED),
    UNTRUSTED_CERTIFICATE(437, Verstat.FAILED),
    CERTIFICATE_EXPIRED(437, Verstat.FAILED),
    CERTIFICATE_REVOKED(437, Verstat.FAILED),
    CERTIFICATE_PROFILE(437, Verstat.FAILED),
    NOT_LOGGED(437, Verstat.FAILED),
    INVALID_CLAIM(438, Verstat.FAILED),
    NUMBER_NOT_AUTHORIZED(437, Verstat.FAILED),
    BAD_SIGNATURE(438, Verstat.FAILED),
    CONSTRAINT_VIOLATED(438, Verstat.FAILED),
    PEER_MISMATCH(438, Verstat.FAILED),
    DEST_MISMATCH(438, Verstat.FAILED),
    BROKEN_DIVERSION(438, Verstat.FAILED),

    UNSUPPORTED_PPT,
    WRONG_DIRECTION,
    UNTRUSTED_THIRD_PARTY,
    NO_FIRST_PARTY;

    /** "Use Identity Header": the answer to a call that has no token to judge. */
    static final int NO_IDENTITY = 428;

    private final int sipCode;
    private final Verstat verstat;

    Reason(int sipCode, Verstat verstat) {
        this.sipCode = sipCode;
        this.verstat = verstat;
    }

    Reason() {
        this(NO_IDENTITY, Verstat.NOT_VALIDATED);
    }

    /** Whether a token with this reason is passed over, as against being held against the call. */
    public boolean ignoresToken() {
        return sipCode == NO_IDENTITY;
    }

    public int sipCode() {
        return sipCode;
    }

    public Verstat verstat() {
        return verstat;
    }

    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
