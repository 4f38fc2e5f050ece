package org.vesper.ca.issuance;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.ValidToken;

/**
 * What one order's tokens together allow. Every extension of a certificate comes from here, and none from the CSR.
 *
 * @param entity an entity's id, or a carrier's
 * @param scope the DER of the TNAuthList, as it stands in the token
 * @param constraints the DER of the claim constraints, likewise; null for a carrier
 */
public record Entitlement(
        String entity, Bytes scope, @Nullable Bytes constraints, List<ValidToken> tokens) {
    public static Entitlement of(ValidToken rightToUse, Optional<ValidToken> vetting) {
        if (vetting.isPresent()) {
            if (!vetting.get().entity().equals(rightToUse.entity())) {
                throw AcmeProblem.Type.UNAUTHORIZED.because("The two tokens are for different entities.");
            }
            new NumberSet(vetting.get().numbers().numbers())
                    .firstUncovered(rightToUse.numbers().numbers())
                    .ifPresent(numbers -> {
                        throw AcmeProblem.Type.UNAUTHORIZED.because("The claims were not vetted for " + numbers + ".");
                    });
        }
        return new Entitlement(
                rightToUse.entity(),
                rightToUse.atc().value(),
                rightToUse.numbers().spcs().isEmpty()
                        ? vetting.map(token -> token.atc().value())
                                .orElseGet(() -> VettedClaims.NONE.constraints().der())
                        : null,
                Stream.concat(Stream.of(rightToUse), vetting.stream()).toList());
    }

    Optional<Instant> vettedUntil() {
        return tokens.stream().flatMap(token -> token.vettedUntil().stream()).min(Comparator.naturalOrder());
    }

    Optional<String> spc() {
        return TnAuthList.fromDer(scope).spcs().stream().findFirst();
    }
}
