package org.vesper.stir.constraint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.vesper.stir.TestPki.json;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.stir.encoding.Json;

class VettedClaimsTest {
    @Test
    void aPublicClaimIsPinnedWholeAndWhatWasNotVettedIsExcluded() {
        ClaimConstraints constraints = VettedClaims.pin(json("{'rcd':{'nam':'Harbor Bank'}}"), Map.of())
                .constraints();
        assertThat(constraints.permittedValues())
                .containsExactly(new ClaimConstraints.Permitted("rcd", List.of("{\"nam\":\"Harbor Bank\"}")));
        assertThat(constraints.mustExclude()).containsExactly("crn", "vper", "attest", "origid", "rph", "sph");
    }

    @Test
    void aPrivateNameTakesAllOfRcdOffTheWire() {
        VettedClaims vetted = VettedClaims.pin(
                json("{'rcd':{'nam':'Harbor Bank','apn':'12025550100'}}"), Map.of("rcd/nam", PrivacyMode.COMMIT));
        assertThat(vetted.onTheWire()).isEmpty();
        assertThat(vetted.withheld()).extracting(Disclosure::claim).containsExactly("rcd/nam", "rcd/apn");
        assertThat(vetted.pins().get(0).salt().length()).isEqualTo(32);
    }

    @Test
    void eachAlternativeIsPermittedAndWhatTheyShareHasOneSalt() throws ConstraintViolation {
        VettedClaims vetted = VettedClaims.pin(
                json("{'rcd':{'nam':'Harbor Bank'},'crn':'Card check'}"),
                Map.of("loans", json("{'rcd':{'nam':'Harbor Loans','apn':'12025550100'},'crn':'Card check'}")),
                Map.of("crn", PrivacyMode.COMMIT, "rcd/apn", PrivacyMode.HASH));
        ClaimPolicy policy = ClaimPolicy.of(vetted.constraints());

        assertThat(vetted.constraints().permittedValues())
                .extracting(
                        permitted -> permitted.name() + " " + permitted.values().size())
                .containsExactly("rcd/nam 2", "crn 1", "rcd/apn 1");
        for (VettedClaims choice : vetted.choices().toList()) {
            assertThat(policy.apply(choice.onTheWire(), choice.withheld(), true).values())
                    .hasSameSizeAs(choice.pins())
                    .allMatch(verdict -> verdict.status() == ClaimVerdict.Status.VETTED);
        }
    }

    @Test
    void aMisspeltPrivacyNameIsRefusedRatherThanPublished() {
        assertThatThrownBy(() ->
                        VettedClaims.pin(json("{'rcd':{'nam':'Harbor Bank'}}"), Map.of("rcd/name", PrivacyMode.COMMIT)))
                .hasMessageContaining("rcd/name");
    }

    @Test
    void aPublicValueMayNotImitateAnEntry() {
        assertThatThrownBy(() -> VettedClaims.pin(json("{'crn':'vesper:hash:x'}"), Map.of())
                        .constraints())
                .hasMessageContaining("may not start with");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "vesper:",
                "vesper:hash:md5:AAAA",
                "vesper:hash:sha-256:AAAA",
                "vesper:other:sha-256:ShqWB7BPIkErxMHdpGXuNFs_Nnsdip4kQTn3bgdWnQU",
                "vesper:commit:sha-256:ShqWB7BPIkErxMHdpGXuNFs_Nnsdip4kQTn3bgdWnQU"
            })
    void anUnreadableEntryMatchesNothingNotEvenItself(String entry) {
        ClaimPolicy policy = ClaimPolicy.of(new ClaimConstraints(
                List.of(), List.of(new ClaimConstraints.Permitted("crn", List.of(entry))), List.of()));
        assertThatThrownBy(() -> policy.apply(Json.object().put("crn", entry), List.of(), true))
                .isInstanceOf(ConstraintViolation.class);
    }
}
