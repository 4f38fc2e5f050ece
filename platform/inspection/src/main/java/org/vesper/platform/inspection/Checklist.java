package org.vesper.platform.inspection;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.VerificationRequest;

/** The checks behind one token's verdict, in words, for the command and the inspector. */
public final class Checklist {
    public enum Result {
        @JsonProperty("passed")
        PASSED,
        @JsonProperty("failed")
        FAILED,
        @JsonProperty("not-reached")
        NOT_REACHED
    }

    /** {@code reason} is what a verdict says when this check fails. */
    public record Check(Reason reason, String text, Result result) {}

    private Checklist() {}

    /** The engine checks in the order of Reason and stops at the first fault. An ignored token has no checks. */
    public static List<Check> of(PassportVerdict passport, VerificationRequest request) {
        Reason fault = passport.reason();
        return Stream.of(Reason.values())
                .filter(reason -> passport.status() != PassportVerdict.Status.IGNORED)
                .filter(reason -> reason == fault || applies(reason, passport, request))
                .flatMap(reason -> text(reason).stream()
                        .map(text -> new Check(
                                reason,
                                text,
                                reason == fault
                                        ? Result.FAILED
                                        : fault == null || reason.compareTo(fault) < 0
                                                ? Result.PASSED
                                                : Result.NOT_REACHED)))
                .toList();
    }

    private static boolean applies(Reason reason, PassportVerdict passport, VerificationRequest request) {
        return switch (reason) {
            case NOT_LOGGED -> passport.profile() == Profile.VESPER;
            case PEER_MISMATCH -> request.peer() != null;
            case DEST_MISMATCH -> !PassportType.DIV.isNamedBy(passport.ppt());
            case BROKEN_DIVERSION -> PassportType.DIV.isNamedBy(passport.ppt());
            default -> true;
        };
    }

    private static Optional<String> text(Reason reason) {
        return Optional.ofNullable(
                switch (reason) {
                    case MALFORMED -> "the header and its token are well formed";
                    case UNSUPPORTED_ALGORITHM -> "the algorithm is ES256";
                    case STALE -> "the token is fresh";
                    case ORIG_MISMATCH -> "it is for this caller";
                    case CERTIFICATE_UNAVAILABLE -> "the certificate is at hand";
                    case UNTRUSTED_CERTIFICATE -> "the chain leads to a trusted root";
                    case CERTIFICATE_EXPIRED -> "the chain is within its validity";
                    case CERTIFICATE_REVOKED -> "no CRL at hand revokes it";
                    case CERTIFICATE_PROFILE -> "the certificate may sign this kind of token";
                    case NOT_LOGGED -> "the certificate meets the rule on transparency logs";
                    case INVALID_CLAIM -> "the claims keep their own rules";
                    case NUMBER_NOT_AUTHORIZED -> "the signer may speak for the number";
                    case BAD_SIGNATURE -> "the signature holds";
                    case CONSTRAINT_VIOLATED -> "the certificate permits the claims";
                    case PEER_MISMATCH -> "the signer is the party of the dialog";
                    case DEST_MISMATCH -> "it is for this destination";
                    case BROKEN_DIVERSION -> "the diversion links to the call";
                    case UNSUPPORTED_PPT, WRONG_DIRECTION, UNTRUSTED_THIRD_PARTY, NO_FIRST_PARTY, RETARGETED -> null;
                });
    }
}
