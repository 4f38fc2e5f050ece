package org.vesper.stir.verify;

import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.vesper.stir.MapRepository;
import org.vesper.stir.TestData;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

class RealCarriersTest {
    @Test
    void aProductionCallVerifiesAtItsOwnTime() throws IOException {
        MapRepository repository = new MapRepository();
        Json.members(TestData.json("carrier-call/x5u.json"))
                .forEach((url, pem) -> repository.chains.put(url, Certificate.readAll(Bytes.utf8(pem.asText()))));
        CallVerifier verifier = new CallVerifier(
                TrustAnchors.of(TestData.certificates("carrier-call/roots.pem"), List.of(), Revocations.NONE),
                VerifierPolicy.strict(),
                repository,
                Clock.fixed(Instant.ofEpochSecond(1656534336), ZoneOffset.UTC));

        Verdict verdict = verifier.verify(
                        Json.read(TestData.json("carrier-call/request.json"), VerificationRequest.class))
                .join();

        assertThat(verdict.verified()).isTrue();
        assertThat(verdict.passports().get(0).profile()).isEqualTo(Profile.SHAKEN);
        assertThat(verdict.passports().get(0).attest()).isEqualTo("A");
    }

    @Test
    void wellFormedCertificatesWithARootAreAcceptedAndBrokenListsAreRefusedByName() throws IOException {
        ChainJudge chains = new ChainJudge(
                TrustAnchors.of(TestData.certificates("shaken-real-certs/roots.pem"), List.of(), Revocations.NONE),
                VerifierPolicy.builder().maxChain(34).build());
        Map<String, Integer> counts = new TreeMap<>();
        for (JsonNode entry : TestData.json("shaken-real-certs/index.json")) {
            if (!entry.get("ca").asBoolean()) {
                String expected = !entry.at("/openssl_verify/result").asText().equals("OK")
                        ? "untrusted-certificate"
                        : entry.at("/tnauthlist/malformed").asBoolean() ? "broken TNAuthList" : "accepted";
                assertThat(judge(chains, entry)).as(entry.get("file").asText()).isEqualTo(expected);
                counts.merge(expected, 1, Integer::sum);
            }
        }
        assertThat(counts).isEqualTo(Map.of("accepted", 202, "broken TNAuthList", 8, "untrusted-certificate", 33));
    }

    private static String judge(ChainJudge chains, JsonNode entry) throws IOException {
        List<Bytes> chain = new ArrayList<>();
        // All intermediates are offered: many share a name, and some a key too.
        for (String file : List.of(entry.get("file").asText(), "intermediates.pem")) {
            TestData.certificates("shaken-real-certs/" + file).forEach(certificate -> chain.add(certificate.der()));
        }
        try {
            Credential credential = chains.of(
                    new Chain.Fetched(chain),
                    Instant.ofEpochSecond(entry.at("/openssl_verify/at").asLong()));
            assertThat(Json.tree(credential.signer().scope().spcs())).isEqualTo(entry.at("/tnauthlist/spc"));
            return requireNonNullElse(credential.scopeFault(), "accepted");
        } catch (Rejection e) {
            return e.reason() != Reason.CERTIFICATE_PROFILE
                    ? e.reason().toString()
                    : e.detail().contains("TNAuthList is unreadable") ? "broken TNAuthList" : e.detail();
        }
    }
}
