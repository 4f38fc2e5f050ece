package org.vesper.stir.verify;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimPolicy;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.ConstraintViolation;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.ExtensionClaims;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.passport.PassportType.Trait;

/** The checks of one token against its signer's credential, in the order of {@link Reason}. */
final class TokenJudge {
    private final VerifierPolicy policy;

    TokenJudge(VerifierPolicy policy) {
        this.policy = policy;
    }

    Outcome.Accepted judge(Token token, Credential credential, Call call) throws Rejection {
        SignerCertificate signer = credential.signer();
        checkProfile(token, credential, call);
        boolean logged = credential.isLoggedAt(call.now);
        if (signer.profile() == Profile.VESPER && !logged && !policy.allowUnlogged) {
            throw new Rejection(
                    Reason.NOT_LOGGED,
                    "The certificate needs " + policy.requiredScts
                            + " embedded SCT from a trusted transparency log, valid and not dated in the future. Without it the certificate may have been issued in secret.");
        }
        checkClaims(token, signer, call);
        checkAuthority(token, credential, call);
        if (!token.passport().isSignedBy(signer.key())) {
            throw new Rejection(
                    Reason.BAD_SIGNATURE,
                    "The signature does not verify under the certificate's key. The token was altered, or signed with another key.");
        }
        try {
            Map<String, ClaimVerdict> claims =
                    claimPolicyOf(signer).apply(token.passport().claims(), call.disclosures, logged);
            // A forwarder says nothing about the caller.
            return new Outcome.Accepted(token, credential, token.isDiversion() ? Map.of() : claims);
        } catch (ConstraintViolation e) {
            throw new Rejection(Reason.CONSTRAINT_VIOLATED, e.detail());
        }
    }

    private ClaimPolicy claimPolicyOf(SignerCertificate signer) {
        return policy.allowUnconstrainedRcd && signer.claimPolicy().equals(ClaimPolicy.BASE_ONLY)
                ? ClaimPolicy.BASE_AND_RCD
                : signer.claimPolicy();
    }

    private void checkProfile(Token token, Credential credential, Call call) throws Rejection {
        boolean delegate = credential.signer().profile() == Profile.VESPER;
        if (token.isThirdParty() && !credential.isAmong(policy.thirdParties)) {
            throw TokenReader.untrustedThirdParty();
        }
        if (token.type().has(Trait.ASSERTS_PRIORITY) && (delegate || !credential.isAmong(policy.priorityCarriers))) {
            throw TokenReader.untrustedPriority();
        }
        if (delegate && token.type().has(Trait.NEEDS_CARRIER_CERTIFICATE)) {
            throw new Rejection(
                    Reason.CERTIFICATE_PROFILE,
                    "A token of type " + token.type().ppt()
                            + " needs a carrier's certificate, and this one lists numbers.");
        }
        if (!delegate && call.isFromCallee() && !token.isThirdParty() && !policy.allowSpcInResponses) {
            throw new Rejection(
                    Reason.CERTIFICATE_PROFILE,
                    "The party who answers needs a certificate that lists its number, and this one has only an SPC.");
        }
        if (delegate
                && token.type().has(Trait.NEEDS_INLINE_CHAIN)
                && token.passport().x5c().isEmpty()) {
            throw new Rejection(
                    Reason.CERTIFICATE_PROFILE,
                    "An " + token.type().ppt() + " token must carry its certificate in x5c.");
        }
    }

    private void checkClaims(Token token, SignerCertificate signer, Call call) throws Rejection {
        JsonNode claims = token.passport().claims();
        try {
            ExtensionClaims.check(token.type(), claims, signer.claimPolicy());
        } catch (UnreadableException e) {
            throw new Rejection(Reason.INVALID_CLAIM, "A claim breaks its own rules", e);
        }
        if (token.type() == PassportType.SHAKEN
                && !policy.attestations.contains(claims.path(ClaimName.ATTEST).asText())) {
            throw new Rejection(
                    Reason.INVALID_CLAIM,
                    "This verifier is set not to accept attestation "
                            + claims.path(ClaimName.ATTEST).asText() + ".");
        }
        // A div token in a response was made for the request, whose SDP this is not.
        boolean aboutThisSdp = claims.has(ClaimName.MKY) && !token.isDiversion();
        if (aboutThisSdp
                && call.mediaKeys != null
                && !MediaKey.ofClaim(claims.get(ClaimName.MKY)).equals(call.mediaKeys)) {
            throw new Rejection(
                    Reason.INVALID_CLAIM,
                    "The token's mky differs from the fingerprints in the SDP. The media may have been redirected.");
        }
        if (token.isThirdParty()
                && !(claims.get(ClaimName.ISS).isTextual()
                        && signer.isNamed(claims.get(ClaimName.ISS).textValue()))) {
            throw new Rejection(
                    Reason.INVALID_CLAIM, "The token's iss is neither the O nor the CN of its certificate's subject.");
        }
    }

    private static void checkAuthority(Token token, Credential credential, Call call) throws Rejection {
        String scopeFault = credential.scopeFault();
        if (scopeFault != null) {
            throw new Rejection(Reason.NUMBER_NOT_AUTHORIZED, scopeFault);
        }
        for (Address address : signedFor(token, call)) {
            if (!credential.signer().maySignFor(address)) {
                throw new Rejection(
                        Reason.NUMBER_NOT_AUTHORIZED,
                        address.number() == null
                                ? "The token signs for " + address
                                        + ", and a certificate can only vouch for a telephone number."
                                : "The token signs for " + address + ", which is not in its certificate's TNAuthList.");
            }
        }
    }

    private static List<Address> signedFor(Token token, Call call) {
        if (token.isThirdParty()) {
            return List.of();
        } else if (token.isDiversion()) {
            return List.of(token.divertedFrom(call));
        }
        return call.isFromCallee() ? token.base().dest() : List.of(token.base().orig());
    }
}
