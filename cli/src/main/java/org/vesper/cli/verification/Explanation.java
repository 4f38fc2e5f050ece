package org.vesper.cli.verification;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.vesper.platform.inspection.Checklist;
import org.vesper.platform.inspection.FoundCall;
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

    static List<String> of(FoundCall call, Verdict verdict, boolean oneOfMany) {
        VerificationRequest request = call.request();
        List<String> lines = new ArrayList<>();
        lines.add((request.message() == Message.RESPONSE ? "Response to the call" : "Call") + " from "
                + call.parties().orig() + " to " + call.parties().dest() + (oneOfMany ? " at " + call.place() : "")
                + ": " + summary(verdict));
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

    private static List<String> checks(PassportVerdict passport, VerificationRequest request) {
        if (passport.status() == PassportVerdict.Status.IGNORED) {
            return List.of(String.valueOf(passport.detail()));
        }
        return Checklist.of(passport, request).stream()
                .flatMap(check -> switch (check.result()) {
                    case PASSED -> Stream.of("ok    " + check.text());
                    case FAILED -> Stream.of("FAIL  " + check.text(), "      " + passport.detail());
                    case NOT_REACHED -> Stream.<String>empty();
                })
                .toList();
    }

    private static String word(Enum<?> value) {
        return Json.tree(value).asText();
    }
}
