package org.vesper.cli.verification;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.Message;
import org.vesper.stir.verify.LinkedContent;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;

/** A verdict for a person: each check of each token, and what the token proves. */
public final class Explanation {
    private Explanation() {}

    static List<String> of(VerificationRequest request, Verdict verdict) {
        List<String> lines = new ArrayList<>();
        lines.add((request.message() == Message.RESPONSE ? "Response to the call" : "Call") + " from " + request.orig()
                + " to " + request.dest() + ": " + summary(verdict));
        if (verdict.passports().isEmpty()) {
            lines.add("  It has no Identity header.");
        }
        for (int i = 0; i < verdict.passports().size(); i++) {
            PassportVerdict passport = verdict.passports().get(i);
            lines.add("  Identity " + (i + 1)
                    + (passport.reason() == Reason.MALFORMED
                            ? ""
                            : ", type " + requireNonNullElse(passport.ppt(), "base"))
                    + ": " + word(passport.status())
                    + (passport.reason() == null ? "" : " (" + passport.reason() + ")"));
            Stream.concat(checks(passport, request).stream(), findings(passport).stream())
                    .forEach(line -> lines.add("    " + line));
        }
        requireNonNullElse(verdict.warnings(), List.<String>of()).forEach(warning -> lines.add("  " + warning));
        return lines;
    }

    public static String summary(Verdict verdict) {
        return (verdict.verified() ? "verified" : "NOT verified") + ", " + verdict.verstat()
                + (verdict.sipCode() == null ? "" : ", SIP " + verdict.sipCode())
                + (verdict.connected() == null ? "" : ", answered by " + verdict.connected())
                + (verdict.action() == null ? "" : ", action: " + word(verdict.action()));
    }

    /** What a valid token says, a line each. */
    public static List<String> findings(PassportVerdict passport) {
        List<String> lines = new ArrayList<>();
        if (passport.attest() != null) {
            lines.add("carrier " + passport.spc() + " attests " + passport.attest() + ", origid " + passport.origid());
        }
        if (passport.iss() != null) {
            lines.add("said by the third party " + passport.iss());
        }
        if (passport.priority() != null) {
            lines.add("priority " + String.join(", ", passport.priority()));
        }
        requireNonNullElse(passport.claims(), Map.<String, ClaimVerdict>of())
                .forEach((name, claim) -> lines.add(String.format(
                        "%-11s %s%s", word(claim.status()), name, claim.value() == null ? "" : " = " + claim.value())));
        requireNonNullElse(passport.content(), Map.<String, LinkedContent>of())
                .forEach((pointer, content) -> lines.add(String.format(
                        "%-11s content of %s: %s",
                        word(content.status()),
                        pointer,
                        content.data() == null ? content.detail() : content.data() + " that match the digest")));
        return lines;
    }

    // The engine checks in the order of Reason and stops at the first fault, so all before it have passed.
    private static List<String> checks(PassportVerdict passport, VerificationRequest request) {
        if (passport.status() == PassportVerdict.Status.IGNORED) {
            return List.of(String.valueOf(passport.detail()));
        }
        List<String> lines = new ArrayList<>();
        for (Reason reason : Reason.values()) {
            if (reason == passport.reason()) {
                lines.add("FAIL  " + check(reason).orElseThrow());
                lines.add("      " + passport.detail());
                break;
            }
            if (applies(reason, passport, request)) {
                check(reason).ifPresent(text -> lines.add("ok    " + text));
            }
        }
        return lines;
    }

    private static boolean applies(Reason reason, PassportVerdict passport, VerificationRequest request) {
        return switch (reason) {
            case NOT_LOGGED -> passport.profile() == Profile.VESPER;
            case PEER_MISMATCH -> request.peer() != null;
            case DEST_MISMATCH -> !"div".equals(passport.ppt());
            case BROKEN_DIVERSION -> "div".equals(passport.ppt());
            default -> true;
        };
    }

    private static Optional<String> check(Reason reason) {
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
                    case UNSUPPORTED_PPT, WRONG_DIRECTION, UNTRUSTED_THIRD_PARTY, NO_FIRST_PARTY -> null;
                });
    }

    private static String word(Enum<?> value) {
        return Json.tree(value).asText();
    }
}
