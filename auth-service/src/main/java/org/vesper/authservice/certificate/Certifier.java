package org.vesper.authservice.certificate;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.SigningRefusedException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.TrustAnchors;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.VerifierPolicy;

/** Orders a certificate, and turns to another CA if one fails. A CA's refusal is final, and comes as a {@link Refusal}. */
@Singleton
public class Certifier {
    private final TrustSource trust;
    private final CaChoice choice;
    private final Clock clock;

    Certifier(TrustSource trust, CaChoice choice, Clock clock) {
        this.trust = trust;
        this.choice = choice;
        this.clock = clock;
    }

    public Certified certify(
            Proof rightToUse,
            Optional<Vetting> vetting,
            SoftwareKey accountKey,
            SoftwareKey key,
            Optional<String> accustomedCa) {
        List<Proof> proofs = Stream.concat(Stream.of(rightToUse), vetting.map(Vetting::proof).stream())
                .toList();
        VettedClaims claims = vetting.map(Vetting::claims).orElse(VettedClaims.NONE);
        List<ApiException> failures = new ArrayList<>();
        for (TrustList.Ca ca : choice.candidates(accustomedCa)) {
            try {
                Certified certified = AcmeOrder.place(requireNonNull(ca.url()), accountKey, key, proofs, claims);
                vetting.ifPresent(named -> requireInForce(named, certified));
                checkVerifies(certified, key, certified.numbers().get(0).start());
                return certified;
            } catch (ApiException e) {
                choice.noteFailure(ca);
                failures.add(e);
            }
        }
        throw failures.get(0);
    }

    /** A vetting can end during the order. That is no failure of the CA, and must not cost the numbers their renewal. */
    private void requireInForce(Vetting vetting, Certified certified) {
        if (vetting.endsWith(certified.leaf())
                && certified.leaf().notAfter().isBefore(clock.instant().plusSeconds(1))) {
            throw Refusal.unprocessable("claimAgent", "The vetting has ended.");
        }
    }

    /** A certificate that would make real calls fail must not replace one that works. */
    private void checkVerifies(Certified certified, SoftwareKey key, String number) {
        try {
            CallToSign probe =
                    CallToSign.between(number, number).with(certified.vetted().onTheWire());
            String identity = new CallSigner(key, certified.chain(), certified.x5u(), certified.vetted(), clock)
                    .sign(probe, new Assertion.Calling())
                    .toString();
            Verdict verdict = new CallVerifier(
                            TrustAnchors.of(trust.latest(), Revocations.NONE),
                            VerifierPolicy.strict(),
                            Repository.OFFLINE,
                            clock)
                    .verify(VerificationRequest.of(number, number, List.of(identity))
                            .build())
                    .join();
            if (!verdict.verified()) {
                throw new ApiException(
                        502,
                        "the CA's certificate does not verify: "
                                + verdict.passports().get(0).detail(),
                        null);
            }
        } catch (SigningRefusedException | UnreadableException e) {
            throw new ApiException(502, "the CA's certificate cannot sign: " + e.getMessage(), e);
        }
    }
}
