package org.vesper.stir.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.passport.PassportType.Trait;

/** Puts the outcomes of a call's tokens into the public form. */
final class Verdicts {
    private static final int TRYING = 100;

    private Verdicts() {}

    static PassportVerdict of(Outcome outcome, @Nullable Map<String, LinkedContent> content) {
        if (outcome instanceof Outcome.Refused refused) {
            Reason reason = refused.rejection().reason();
            PassportVerdict.Status status =
                    reason.ignoresToken() ? PassportVerdict.Status.IGNORED : PassportVerdict.Status.INVALID;
            return new PassportVerdict(
                    status,
                    refused.ppt(),
                    null,
                    reason,
                    refused.rejection().detail(),
                    null,
                    null,
                    null,
                    null,
                    null,
                    null,
                    null);
        }
        Outcome.Accepted accepted = (Outcome.Accepted) outcome;
        Token token = accepted.token();
        SignerCertificate signer = accepted.credential().signer();
        JsonNode claims = token.passport().claims();
        boolean shaken = token.type() == PassportType.SHAKEN;
        return new PassportVerdict(
                PassportVerdict.Status.VALID,
                token.type().ppt(),
                signer.profile(),
                null,
                null,
                accepted.claims(),
                shaken ? claims.path(ClaimName.ATTEST).asText() : null,
                shaken ? claims.path(ClaimName.ORIGID).asText() : null,
                signer.profile() == Profile.SHAKEN ? signer.scope().spcs().get(0) : null,
                token.isThirdParty() ? claims.path(ClaimName.ISS).asText() : null,
                token.type().has(Trait.ASSERTS_PRIORITY) ? ExtensionClaims.priorities(claims) : null,
                content);
    }

    static Verdict of(
            Call call,
            CallBinding binding,
            List<Outcome> outcomes,
            List<PassportVerdict> passports,
            VerifierPolicy policy,
            List<String> warnings) {
        // A delegate certificate names the party itself, and a carrier's only its network.
        List<Outcome.Accepted> proofs = CallBinding.accepted(outcomes, Token::isFirstParty);
        Optional<Outcome.Accepted> proof = ShortLists.first(
                        proofs, sound -> sound.credential().signer().profile() == Profile.VESPER)
                .or(() -> ShortLists.first(proofs, any -> true));
        Optional<Reason> fault = ShortLists.first(
                        passports, passport -> passport.status() == PassportVerdict.Status.INVALID)
                .map(PassportVerdict::reason);
        Verdict.Action action = action(call, policy, proof.isPresent(), fault.isPresent());
        if (proof.isEmpty()) {
            return new Verdict(
                    false,
                    fault.map(Reason::verstat).orElse(Verstat.NOT_VALIDATED),
                    fault.map(Reason::sipCode).orElse(Reason.NO_IDENTITY),
                    null,
                    passports,
                    null,
                    action,
                    warnings);
        }
        String number = binding.provenNumber(proof.get().token()).orElseThrow();
        return new Verdict(
                true,
                Verstat.PASSED,
                null,
                call.isResponse() ? number : null,
                passports,
                proof.get().credential().peerFor(number),
                action,
                warnings);
    }

    private static Verdict.@Nullable Action action(Call call, VerifierPolicy policy, boolean proven, boolean faulty) {
        boolean medialess = Boolean.TRUE.equals(call.request.medialess());
        if (!call.isResponse()) {
            // Only a verified caller is answered, or a forged request would have signed responses sent to its victim.
            return medialess && proven ? Verdict.Action.ANSWER_CHECK : null;
        }
        if (call.isFailure()) {
            return null;
        }
        String dialled = call.dest.number();
        boolean required = medialess
                || Boolean.TRUE.equals(call.request.requireConnected())
                || (dialled != null && policy.connectedDestinations.covers(dialled));
        if (proven || !required || call.isEmergency()) {
            return Verdict.Action.PROCEED;
        }
        // Any proxy sends 100, and ringing may come unsigned. But a check has nothing after its provisional response.
        boolean mayFollow = call.isProvisional() && !faulty && (!medialess || call.status() == TRYING);
        return mayFollow ? Verdict.Action.WAIT : Verdict.Action.HANG_UP;
    }
}
