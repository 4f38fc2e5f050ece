package org.vesper.ca.issuance;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.ValidToken;

/**
 * What one order's tokens together allow. Every extension of a certificate comes from here, and none from the CSR.
 *
 * @param scope the DER of the TNAuthList, as it stands in the token
 * @param constraints the DER of the claim constraints, likewise
 */
public record Entitlement(String entity, Bytes scope, Bytes constraints, List<ValidToken> tokens) {
    public static Entitlement of(ValidToken rightToUse, Optional<ValidToken> vetting) {
        if (vetting.isPresent()) {
            if (!vetting.get().entity().equals(rightToUse.entity())) {
                throw new IssuanceRefusedException("The two tokens are for different entities.");
            }
            new NumberSet(vetting.get().numbers().numbers())
                    .firstUncovered(rightToUse.numbers().numbers())
                    .ifPresent(numbers -> {
                        throw new IssuanceRefusedException("The claims were not vetted for " + numbers + ".");
                    });
        }
        return new Entitlement(
                rightToUse.entity(),
                rightToUse.atc().value(),
                vetting.map(token -> token.atc().value())
                        .orElseGet(() -> VettedClaims.NONE.constraints().der()),
                Stream.concat(Stream.of(rightToUse), vetting.stream()).toList());
    }

    /** Whoever knows the entity's id can check the hash. Nobody else can link two certificates for different numbers. */
    X500Name subject() {
        return new X500NameBuilder()
                .addRDN(BCStyle.CN, "VESPER Delegate cert")
                .addRDN(
                        BCStyle.SERIALNUMBER,
                        Hash.sha256(Bytes.utf8(entity).concat(scope)).hex())
                .build();
    }
}
