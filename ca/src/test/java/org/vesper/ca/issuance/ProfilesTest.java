package org.vesper.ca.issuance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.ca.AcmeClient.assertProblem;
import static org.vesper.stir.trust.AuthorityToken.CLAIM_CONSTRAINTS;
import static org.vesper.stir.trust.AuthorityToken.TN_AUTH_LIST;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.security.KeyPair;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.bouncycastle.asn1.x509.Extension;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.vesper.ca.CaAlone;
import org.vesper.ca.CaFixture;
import org.vesper.ca.Customer;
import org.vesper.ca.Vetting;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.testkit.service.TestJson;

/** What stands in a delegate certificate, and in a carrier's. */
@QuarkusTest
class ProfilesTest extends CaFixture {
    @Test
    void withoutAConstraintsTokenEveryDescriptiveClaimIsExcludedAndTheCsrsSubjectIsIgnored() {
        Certificate leaf = client.issue(bank, SoftwareKey.generate()).get(0);
        assertThat(leaf.claimConstraints().orElseThrow().mustExclude())
                .containsExactly("rcd", "rcdi", "crn", "vper", "attest", "origid", "rph", "sph");
        assertThat(leaf.subject()).doesNotContain("Anything");
    }

    @Test
    void aDelegateCertificateCopiesItsTokensAndLastsADayFromAMinuteAgo() {
        Vetting vetting = vetName(bank);
        SoftwareKey key = SoftwareKey.generate();

        List<Certificate> chain = client.collect(client.ready(bank, vetting), key);

        Certificate leaf = chain.get(0);
        assertThat(leaf.extension(StirExtension.TN_AUTH_LIST)).contains(bank.scope());
        assertThat(leaf.extension(StirExtension.ENHANCED_CLAIM_CONSTRAINTS)).contains(vetting.constraints());
        assertThat(leaf.publicKey()).isEqualTo(key.publicKey().der());
        assertThat(leaf.notBefore()).isEqualTo(world.now().minusSeconds(60));
        assertThat(leaf.notAfter()).isEqualTo(leaf.notBefore().plus(Duration.ofDays(1)));
        assertThat(new PathBuilder(List.of(CaAlone.root().root())).paths(chain)).hasSize(1);
    }

    @Test
    void aCarrierGetsAShakenCertificate() {
        Certificate leaf = certify(Customer.carrier(world, world.newId("carrier"), "123A"));

        assertThat(leaf.subjectValues(BCStyle.CN)).containsExactly("SHAKEN 123A");
        assertThat(leaf.claimConstraints()).isEmpty();
        assertThat(leaf.toJava().getNonCriticalExtensionOIDs()).contains(Extension.cRLDistributionPoints.getId());
        assertThat(leaf.notAfter()).isEqualTo(leaf.notBefore().plus(Duration.ofDays(30)));
    }

    @Test
    void aCertificateEndsWithItsVettingIfThatIsSooner() {
        Instant end = world.now().plus(Duration.ofHours(1));

        assertThat(vettedUntil(end, null).notAfter()).isEqualTo(end);
        assertThat(vettedUntil(end, end).notAfter()).isEqualTo(end);
        assertThat(vettedUntil(Instant.MAX, null).notAfter())
                .isEqualTo(certify(bank).notAfter());
    }

    @Test
    void anEndBeyondTheVettingIsRefusedAndSoIsAVettingThatHasEnded() {
        Instant end = world.now().plus(Duration.ofMinutes(10));
        KeyPair key = SoftwareKey.generate().toJava();

        assertProblem(client.finish(ready(end, end.plusSeconds(1)), key), "malformed", "The vetting ends at " + end);

        JsonNode late = ready(end, null);
        world.pass(Duration.ofMinutes(10));
        assertProblem(client.finish(late, key), "unauthorized", "vetting behind the token has ended");
    }

    private Certificate vettedUntil(Instant end, @Nullable Instant notAfter) {
        return client.collect(ready(end, notAfter), SoftwareKey.generate()).get(0);
    }

    private JsonNode ready(Instant vettedUntil, @Nullable Instant notAfter) {
        Vetting vetting = vetName(bank);
        ObjectNode wanted = json(
                "{'identifiers':[{'type':'TNAuthList','value':'%s'},{'type':'JWTClaimConstraints','value':'%s'}]}",
                bank.scope().base64Url(), vetting.constraints().base64Url());
        if (notAfter != null) {
            wanted.put("notAfter", notAfter.toString());
        }
        JsonNode order =
                TestJson.body(client.post(client.url("newOrder"), wanted).statusCode(201), JsonNode.class);
        client.answer(order, TN_AUTH_LIST, bank.rightToUse(client.key.publicKey()));
        client.answer(
                order,
                CLAIM_CONSTRAINTS,
                vetting.agent()
                        .claims(bank.id(), CLAIM_CONSTRAINTS, vetting.constraints(), client.key.publicKey())
                        .vettedAs(vetting.id(), bank.holds())
                        .vettedUntil(vettedUntil)
                        .sign(vetting.agent().key()));
        return order;
    }
}
