package org.vesper.stir.verify;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/**
 * Why a token is invalid or ignored, or why the signer refused to make one. Each reason maps to a SIP response code of
 * <a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2.2">RFC 8224 section 6.2.2</a>. The reasons for an invalid
 * token are listed in the order in which they are checked.
 */
public enum Reason {
    /** The header is too long or cannot be read, or {@code iat}, {@code orig} or {@code dest} is unusable. */
    MALFORMED(438, Verstat.NOT_VALIDATED),
    /** The token is not signed with ES256. */
    UNSUPPORTED_ALGORITHM(437, Verstat.FAILED),
    /** The token's {@code iat} is too far in the past or the future. */
    STALE(403, Verstat.NOT_VALIDATED),
    /** The token is for another caller. */
    ORIG_MISMATCH(438, Verstat.FAILED),
    /** The token has no {@code x5c}, and its {@code x5u} gave no certificate. */
    CERTIFICATE_UNAVAILABLE(436, Verstat.NOT_VALIDATED),
    /** No valid path leads from the certificate to a trusted root, or the trust anchors have expired. */
    UNTRUSTED_CERTIFICATE(437, Verstat.FAILED),
    /** A certificate of the path has expired, or is not valid yet. */
    CERTIFICATE_EXPIRED(437, Verstat.FAILED),
    /** A certificate of the path is revoked. */
    CERTIFICATE_REVOKED(437, Verstat.FAILED),
    /** The certificate may not sign calls, or may not sign this kind of token. */
    CERTIFICATE_PROFILE(437, Verstat.FAILED),
    /** The delegate certificate lacks proof that enough trusted transparency logs have recorded it. */
    NOT_LOGGED(437, Verstat.FAILED),
    /** A claim breaks its own rules, contradicts the SDP, or has an attestation level that the policy refuses. */
    INVALID_CLAIM(438, Verstat.FAILED),
    /** The certificate does not cover the number, or covers more than its issuer may delegate. */
    NUMBER_NOT_AUTHORIZED(437, Verstat.FAILED),
    /** The signature is not that of the certificate's key. */
    BAD_SIGNATURE(438, Verstat.FAILED),
    /**
     * The certificate's claim constraints do not allow what the token says
     * (<a href="https://www.rfc-editor.org/rfc/rfc8226#section-8">RFC 8226 section 8</a>).
     */
    CONSTRAINT_VIOLATED(438, Verstat.FAILED),
    /** The signer is not the party with whom the dialog was established. */
    PEER_MISMATCH(438, Verstat.FAILED),
    /** The token is for another destination, and no accepted diversion explains that. */
    DEST_MISMATCH(438, Verstat.FAILED),
    /** No valid token brings the call to the number that this {@code div} token diverts it from. */
    BROKEN_DIVERSION(438, Verstat.FAILED),

    /** Ignored: the type is unknown, the policy does not let this signer assert priority, or it diverts such a token. */
    UNSUPPORTED_PPT,
    /** Ignored: a token of this type does not belong in this kind of message. */
    WRONG_DIRECTION,
    /** Ignored: the signer is a third party whom the policy does not name, or whose certificate fails. */
    UNTRUSTED_THIRD_PARTY,
    /** Ignored: it is a third party's token, and no valid token proves the sender. */
    NO_FIRST_PARTY,
    /** Ignored: it is sound and for the To header, but the call has another target and no diversion explains that. */
    RETARGETED;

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

    /** The SIP response code with which a call may be rejected for this reason. */
    public int sipCode() {
        return sipCode;
    }

    /** The result to pass on when this reason decides the verdict. */
    public Verstat verstat() {
        return verstat;
    }

    /** The name that JSON uses, such as {@code bad-signature}. */
    @JsonValue
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
