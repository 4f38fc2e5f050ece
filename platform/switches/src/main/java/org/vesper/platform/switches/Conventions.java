package org.vesper.platform.switches;

import java.util.Optional;
import org.vesper.stir.verify.Retargeted;

/**
 * What one switch expects of its calls, where switches differ.
 *
 * @param retargeted empty leaves it to the verifier's policy
 * @param pHeaders whether a verified call also gets P-Attestation-Indicator and P-Origination-ID
 * @param mediaKeys whether the SDP's fingerprints are signed and compared
 * @param originationId whether the signer believes the Origination-Id in its requests
 */
public record Conventions(
        OnFailure onFailure,
        Optional<Retargeted> retargeted,
        VerstatStyle verstat,
        boolean pHeaders,
        boolean mediaKeys,
        boolean originationId) {

    static Conventions usual(SipConfig sip) {
        return new Conventions(
                sip.onFailure(), Optional.empty(), sip.verstat(), sip.pHeaders(), sip.mky(), sip.originationId());
    }

    Conventions with(KnownSwitchesConfig.Entry own) {
        return new Conventions(
                own.onFailure().orElse(onFailure),
                own.retargeted().or(() -> retargeted),
                own.verstat().orElse(verstat),
                own.pHeaders().orElse(pHeaders),
                own.mky().orElse(mediaKeys),
                own.originationId().orElse(originationId));
    }
}
