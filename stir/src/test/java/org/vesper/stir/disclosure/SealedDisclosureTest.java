package org.vesper.stir.disclosure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.stir.TestPki.ALICE;
import static org.vesper.stir.TestPki.NOW;
import static org.vesper.stir.TestPki.call;
import static org.vesper.stir.TestPki.json;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.vesper.stir.Holder;
import org.vesper.stir.TestPki;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.constraint.PrivacyMode;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.VerifierPolicy;

class SealedDisclosureTest {
    private static final Bytes SEED = Bytes.random(32);
    private static final DisclosureKey BANK = DisclosureKey.derive(SEED, "bank");

    private final TestPki pki = new TestPki();
    private final VettedClaims vetted = VettedClaims.pin(
            json("{'vper':{'id':'e-7c1d','name':'Harbor N.A.','domain':'harbor.example','glue':[]}}"),
            Map.of("vper/id", PrivacyMode.COMMIT));
    private final Holder alice = pki.entity(ALICE, vetted);

    private Verdict verify(String identity, SealedDisclosure disclosure, DisclosureKey opener) {
        VerificationRequest request = call(identity)
                .sealedDisclosures(List.of(disclosure.seal(BANK.publicJwk())))
                .build();
        return pki.verifier(VerifierPolicy.builder())
                .verify(request, () -> Optional.ofNullable(opener))
                .join();
    }

    private static void assertUndisclosed(Verdict verdict, String why) {
        assertThat(verdict.verified()).isTrue();
        assertThat(verdict.passports().get(0).claims().get("vper/id").status())
                .isEqualTo(ClaimVerdict.Status.UNDISCLOSED);
        assertThat(verdict.warnings()).singleElement().asString().contains(why);
        assertThat(Json.write(verdict)).doesNotContain("e-7c1d");
    }

    @Test
    void opensForItsRecipientAloneAndUntilItsTime() throws Exception {
        String identity = alice.sign(new Assertion.Calling());
        SealedDisclosure disclosure = SealedDisclosure.until(vetted.withheld(), NOW.plusSeconds(1));

        assertThat(verify(identity, disclosure, DisclosureKey.derive(SEED, "bank"))
                        .passports()
                        .get(0)
                        .claims()
                        .get("vper/id"))
                .isEqualTo(new ClaimVerdict(ClaimVerdict.Status.VETTED, PrivacyMode.COMMIT, new TextNode("e-7c1d")));
        assertUndisclosed(verify(identity, disclosure, DisclosureKey.derive(SEED, "shop")), "another party's key");
        assertUndisclosed(verify(identity, disclosure, null), "no disclosure key");
        assertUndisclosed(verify(identity, SealedDisclosure.until(vetted.withheld(), NOW), BANK), "expired");
    }

    @Test
    void oneMadeForACallServesNoOther() throws Exception {
        String identity = alice.sign(new Assertion.Calling());
        SealedDisclosure disclosure = SealedDisclosure.forCall(vetted.withheld(), identity, NOW);
        assertThat(verify("Identity: " + identity, disclosure, BANK).warnings()).isEmpty();
        assertUndisclosed(verify(alice.sign(new Assertion.Calling()), disclosure, BANK), "another call");
    }

    @Test
    void aFalseValueChangesNothing() throws Exception {
        Disclosure lie = new Disclosure("vper/id", vetted.withheld().get(0).salt(), new TextNode("e-0000"));
        Verdict verdict = pki.verify(call(alice.sign(new Assertion.Calling())).disclosures(List.of(lie)));
        assertThat(verdict.passports().get(0).claims().get("vper/id").status())
                .isEqualTo(ClaimVerdict.Status.UNDISCLOSED);
    }

    @Test
    void thePublishedKeyHasNoPrivatePart() {
        assertThat(Json.members(BANK.publicJwk())).containsOnlyKeys("kty", "crv", "x", "y", "use", "alg");
    }
}
