package org.vesper.stir.verify;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.vesper.stir.MapRepository;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

class ConformanceTest {
    @TestFactory
    Stream<DynamicTest> eachCaseGivesItsVerdictColdAndWarm() throws IOException {
        MapRepository repository = new MapRepository();
        Json.members(Json.read(resource("x5u.json"), JsonNode.class))
                .forEach((url, pem) -> repository.chains.put(url, Certificate.readAll(Bytes.utf8(pem.asText()))));
        CallVerifier verifier = new CallVerifier(
                TrustAnchors.of(
                        Certificate.readAll(Bytes.utf8(resource("roots.pem"))),
                        VerifyingKey.readAll(Bytes.utf8(resource("log-keys.pem"))),
                        Revocations.NONE),
                VerifierPolicy.strict(),
                repository,
                Clock.fixed(Instant.ofEpochSecond(Long.parseLong(resource("now").strip())), ZoneOffset.UTC));
        return resource("cases.jsonl")
                .lines()
                .map(line -> Json.read(line, JsonNode.class))
                .map(each -> DynamicTest.dynamicTest(each.get("id").asText(), () -> {
                    VerificationRequest request = Json.read(each.get("request"), VerificationRequest.class);
                    Verdict cold = verifier.verify(request).join();
                    check(each.get("expect"), Json.read(Json.write(cold), JsonNode.class));
                    assertThat(verifier.verify(request).join()).isEqualTo(cold);
                }));
    }

    private static void check(JsonNode expected, JsonNode verdict) {
        String shown = verdict.toString();
        for (String field : List.of("verified", "connected")) {
            if (expected.has(field)) {
                assertThat(verdict.get(field)).as(shown).isEqualTo(expected.get(field));
            }
        }
        assertThat(expected.get("verstat")).as(shown).contains(verdict.get("verstat"));
        assertThat(expected.get("sipCode")).as(shown).contains(verdict.get("sipCode"));
        assertThat(verdict.get("passports")).hasSameSizeAs(expected.get("passports"));
        for (int i = 0; i < expected.get("passports").size(); i++) {
            JsonNode wanted = expected.get("passports").get(i);
            JsonNode passport = verdict.get("passports").get(i);
            for (String field : List.of("status", "profile", "claims")) {
                if (wanted.has(field)) {
                    assertThat(passport.get(field)).as(shown).isEqualTo(wanted.get(field));
                }
            }
            if (wanted.has("reason")) {
                assertThat(wanted.get("reason")).as(shown).contains(passport.get("reason"));
                assertThat(passport.get("detail").asText()).endsWith(".");
                assertThat(passport.has("claims")).isFalse();
            }
        }
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = ConformanceTest.class.getResourceAsStream("/conformance/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
