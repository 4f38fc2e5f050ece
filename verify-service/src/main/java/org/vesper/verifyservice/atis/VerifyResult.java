package org.vesper.verifyservice.atis;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.sip.SipStatus;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;
import org.vesper.verifyservice.call.VettedData;

/**
 * The result for one token, as Ms has it.
 *
 * @param status {@code pass}, {@code fail}, or {@code none} for one that was passed over
 * @param validClaims those of a token that passed, and of its rich call data only what was vetted
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record VerifyResult(
        String status,
        String ppt,
        @Nullable Integer reasonCode,
        @Nullable String reasonText,
        @Nullable String reasonDescription,
        @Nullable String passport,
        @Nullable ObjectNode validClaims) {
    private static final List<String> CHECKED = ClaimName.having(ClaimName.Trait.BASE);
    private static final List<String> DESCRIPTIVE = ClaimName.having(ClaimName.Trait.DESCRIPTIVE);

    static VerifyResult of(PassportVerdict verdict, SentToken token) {
        Reason reason = verdict.reason();
        String ppt = verdict.ppt() == null ? token.ppt() : verdict.ppt();
        if (reason == null) {
            return new VerifyResult("pass", ppt, null, null, null, null, validClaims(verdict, token.claims()));
        } else if (reason.ignoresToken()) {
            return new VerifyResult("none", ppt, null, null, verdict.detail(), null, null);
        }
        return new VerifyResult(
                "fail",
                ppt,
                reason.sipCode(),
                SipStatus.of(reason.sipCode()).phrase(),
                verdict.detail(),
                token.identity().replaceFirst("(?s);.*", ""),
                null);
    }

    // Any token can carry an attest or an rph, and only that of its own type was checked.
    private static ObjectNode validClaims(PassportVerdict verdict, ObjectNode claims) {
        List<String> ofType =
                PassportType.of(verdict.ppt()).map(PassportType::ownClaims).orElse(List.of());
        ObjectNode valid =
                claims.retain(Stream.concat(CHECKED.stream(), ofType.stream()).toList());
        VettedData vetted = new VettedData(verdict);
        DESCRIPTIVE.forEach(name -> vetted.claim(name).ifPresent(value -> valid.set(name, value)));
        return valid;
    }
}
