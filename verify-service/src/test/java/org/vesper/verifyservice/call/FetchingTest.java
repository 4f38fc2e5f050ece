package org.vesper.verifyservice.call;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.nullValue;
import static org.vesper.testkit.calls.TestSwitch.BANK;
import static org.vesper.testkit.calls.TestSwitch.CLINIC;
import static org.vesper.testkit.calls.TestSwitch.call;
import static org.vesper.testkit.service.TestJson.json;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.Test;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.testkit.calls.CertificateHolder;
import org.vesper.testkit.loopback.LoopbackServer;
import org.vesper.verifyservice.VerifierFixture;

/** What the verifier fetches on a token's word: a carrier's chain, and a logo. */
@QuarkusTest
class FetchingTest extends VerifierFixture {
    @Test
    void aChainIsFetchedAgainOnlyAfterAnHour() {
        CertificateHolder issued = ca.carrier();
        String path = issued.x5u().getPath();
        String token = issued.attesting(BANK, CLINIC);

        assertThat(List.of(judge(token), judge(token))).containsOnly("valid");
        assertThat(world.peers().hits(path)).isOne();

        world.pass(Duration.ofMinutes(61));
        assertThat(judge(issued.attesting(BANK, CLINIC))).isEqualTo("valid");
        assertThat(world.peers().hits(path)).isEqualTo(2);
    }

    @Test
    void aChainServesWhileItsRepositoryIsDownUntilItIsRevoked() {
        CertificateHolder issued = ca.carrier();
        assertThat(judge(issued.attesting(BANK, CLINIC))).isEqualTo("valid");

        world.peers().on(issued.x5u().getPath(), exchange -> exchange.sendResponseHeaders(503, -1));
        world.pass(Duration.ofHours(2));
        assertThat(judge(issued.attesting(BANK, CLINIC))).isEqualTo("valid");

        ca.revoke(issued.leaf());
        assertThat(judge(issued.attesting(BANK, CLINIC))).isEqualTo("certificate-revoked");
    }

    @Test
    void aSilentRepositorySpoilsOnlyItsOwnHeader() {
        CertificateHolder good = ca.carrier();
        CountDownLatch end = new CountDownLatch(1);
        CertificateHolder stalled = good.publishedAt(world.peers().stall("/silent", end, Bytes.EMPTY));

        try {
            carrier.verify(call(BANK, CLINIC), stalled.attesting(BANK, CLINIC), good.attesting(BANK, CLINIC))
                    .body(
                            "verified", equalTo(true),
                            "passports[0].reason", equalTo("certificate-unavailable"),
                            "passports[0].detail", containsString("no answer within 1800 ms"));
        } finally {
            end.countDown();
        }
    }

    @Test
    void anOriginThatTheOperatorHasNotListedIsNotFetched() {
        try (LoopbackServer unlisted = new LoopbackServer()) {
            CertificateHolder holder = ca.carrier();
            String x5u = unlisted.serve("/chain.pem", Bytes.utf8(Certificate.pem(holder.chain())));

            carrier.verify(call(BANK, CLINIC), holder.publishedAt(x5u).attesting(BANK, CLINIC))
                    .body("sipCode", equalTo(436), "passports[0].detail", containsString("only https"));
            assertThat(unlisted.hits("/chain.pem")).isZero();
        }
    }

    @Test
    void aLogoIsFetchedOnlyOnRequestAndCountsOnlyIfItMatchesItsVettedDigest() {
        Bytes logo = Bytes.random(64);
        String genuine = callWithLogo("/genuine.png", logo, logo);
        String swapped = callWithLogo("/swapped.png", logo, Bytes.random(64));
        ObjectNode fetching = call(BANK, CLINIC).put("fetchContent", true);

        carrier.verify(call(BANK, CLINIC), genuine)
                .body("verified", equalTo(true), "passports[0].content", nullValue());
        assertThat(world.peers().hits("/genuine.png")).isZero();

        String content = "passports[0].content.'/icn'.";
        carrier.verify(fetching, genuine)
                .body(content + "status", equalTo("vetted"), content + "data", equalTo(logo.base64()));
        carrier.verify(fetching, swapped)
                .body(
                        "verified",
                        equalTo(true),
                        content + "status",
                        equalTo("unverified"),
                        content + "data",
                        nullValue());
    }

    private String callWithLogo(String path, Bytes vetted, Bytes served) {
        ObjectNode claims = json(
                "{'rcd':{'nam':'Harbor Bank','icn':'%s'},'rcdi':{'/icn':'%s'}}",
                world.peers().serve(path, served), IntegrityDigest.of(Hash.SHA_256, vetted));
        return ca.entity(BANK, VettedClaims.pin(claims, Map.of())).calling(BANK, CLINIC);
    }
}
