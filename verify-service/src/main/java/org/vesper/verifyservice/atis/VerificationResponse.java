package org.vesper.verifyservice.atis;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vesper.sip.SipStatus;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.Verstat;
import org.vesper.verifyservice.call.VettedData;

/** A verdict in the form that the request had. Codes are JSON numbers, since one switch reads a quoted code as empty. */
public sealed interface VerificationResponse {

    static VerificationResponse of(AtisVerification request, Verdict verdict, String verstat) {
        return switch (request.dialect()) {
            case ATIS -> Atis.of(request, verdict, verstat);
            case MS -> Ms.of(request, verdict, verstat);
            case EITHER -> new Unsigned(verstat, verstat, request.displayName(), request.requestId());
        };
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Unsigned(
            String verstat,
            String verstatValue,
            @Nullable String displayName,
            @Nullable String requestId) implements VerificationResponse {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Atis(
            String verstat,
            @Nullable Integer reasoncode,
            @Nullable String reasontext,
            @Nullable String reasondesc,
            @Nullable String requestId)
            implements VerificationResponse {
        static Atis of(AtisVerification request, Verdict verdict, String verstat) {
            Integer code = verdict.sipCode();
            if (code == null) {
                return new Atis(verstat, null, null, null, request.requestId());
            }
            String detail = verdict.passports().stream()
                    .filter(passport ->
                            passport.reason() != null && passport.reason().sipCode() == code)
                    .map(PassportVerdict::detail)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse("No token proves the caller.");
            String hint = verdict.warnings() == null
                    ? ""
                    : verdict.warnings().stream().map(warning -> " " + warning).collect(Collectors.joining());
            return new Atis(verstat, code, SipStatus.of(code).phrase(), detail + hint, request.requestId());
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Ms(
            String verstatValue,
            @Nullable String verstatPriority,
            @JsonInclude(JsonInclude.Include.NON_EMPTY) List<DivResult> divResult,
            List<Wrapped> verifyResults,
            @Nullable String displayName,
            @Nullable String requestId)
            implements VerificationResponse {
        static Ms of(AtisVerification request, Verdict verdict, String verstat) {
            List<Wrapped> results = new ArrayList<>();
            List<DivResult> diversions = new ArrayList<>();
            Set<Verstat> priorities = EnumSet.noneOf(Verstat.class);
            for (int i = 0; i < request.tokens().size(); i++) {
                SentToken token = request.tokens().get(i);
                PassportVerdict passport = request.protectedHeaders()
                        .check(token, verdict.passports().get(i));
                VerifyResult result = VerifyResult.of(passport, token);
                Verstat own = passport.reason() == null
                        ? Verstat.PASSED
                        : passport.reason().verstat();
                results.add(new Wrapped(result));
                if (PassportType.DIV.isNamedBy(result.ppt())) {
                    DivResult.of(token, own).ifPresent(diversions::add);
                } else if (PassportType.RPH.isNamedBy(result.ppt())) {
                    priorities.add(own);
                }
            }
            return new Ms(
                    verstat,
                    // The set is in the order of the enumeration, so one token that passes is enough.
                    priorities.stream()
                            .findFirst()
                            .map(best -> best.toString().replace("TN", "RPH"))
                            .orElse(null),
                    diversions,
                    results,
                    VettedData.of(verdict).flatMap(VettedData::name).orElse(request.displayName()),
                    request.requestId());
        }
    }

    record Wrapped(VerifyResult verifyResult) {}

    /** The party who forwarded the call, and whether that is proven. */
    record DivResult(Party div, Verstat verstatValue) {
        static Optional<DivResult> of(SentToken token, Verstat verstat) {
            return BaseClaims.identity(token.claims().path(ClaimName.DIV), Address::parse)
                    .map(from -> new DivResult(new Party(from.number(), from.uri()), verstat));
        }
    }

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Party(@Nullable String tn, @Nullable String uri) {}
}
