package org.vesper.stir.passport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.stir.TestData;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.sign.DiversionTrail;

class PublishedExamplesTest {
    @Test
    void signaturesVerifyUnderExactlyTheStatedKeys() throws IOException {
        JsonNode vectors = TestData.json("spec-vectors/passport-signatures.json");
        for (JsonNode example : vectors.get("cases")) {
            String token = example.get("token").asText();
            if (example.get("id").asText().equals("rfc8443-rph")) {
                assertThatThrownBy(() -> Passport.parse(token)).hasMessageContaining("payload is unreadable");
                continue;
            }
            Passport passport = Passport.parse(token);
            assertThat(DeterministicJson.text(passport.claims()))
                    .isEqualTo(example.get("payload_json").asText());
            Json.members(example.get("signature_valid_under")).forEach((name, valid) -> {
                VerifyingKey key = VerifyingKey.fromDer(Bytes.fromBase64(
                        vectors.get("public_keys_spki_base64").get(name).asText()));
                assertThat(passport.isSignedBy(key))
                        .as(example.get("id") + " under " + name)
                        .isEqualTo(valid.asBoolean());
            });
            if (example.get("id").asText().equals("rfc8225-7.1")) {
                assertThatThrownBy(() -> BaseClaims.read(passport.claims(), Address::parse))
                        .hasMessageContaining("iat");
            }
        }
    }

    @Test
    void theDiversionExampleDoesNotChainBecauseOfItsExtraDigit() throws IOException {
        List<String> tokens = TestData.json("spec-vectors/passport-signatures.json")
                .get("cases")
                .valueStream()
                .filter(example -> example.get("id").asText().startsWith("rfc8946"))
                .map(example -> example.get("token").asText())
                .toList();
        assertThatThrownBy(() -> DiversionTrail.to(Address.parse("12155551214"), Address.parse("12155551212"), tokens))
                .hasMessageContaining("no div token leads");
    }

    @Test
    void deterministicJsonAndMediaKeyOrder() throws IOException {
        JsonNode vector = TestData.json("spec-vectors/deterministic-json.json");
        assertThat(DeterministicJson.text(vector.get("input")))
                .isEqualTo(vector.get("expected").asText());
        assertThat(Json.tree(MediaKey.of(Passport.strings(vector.get("sdp_fingerprints")))))
                .isEqualTo(vector.at("/input/mky"));
    }

    @Test
    void integrityDigests() throws IOException {
        JsonNode vectors = TestData.json("spec-vectors/rcdi-digests.json");
        for (JsonNode example : vectors.get("reproduced")) {
            assertThat(IntegrityDigest.of(Hash.SHA_256, DeterministicJson.bytes(example.get("value"))))
                    .hasToString(example.get("digest_in_spec").asText());
        }
        for (JsonNode digest : vectors.at("/other_algorithms/digests")) {
            assertThat(IntegrityDigest.parse(digest.asText())
                            .matches(Bytes.utf8(vectors.at("/other_algorithms/hash_input_utf8")
                                    .asText())))
                    .isTrue();
        }
        assertThatThrownBy(() -> IntegrityDigest.parse(
                        vectors.at("/msgi_wrong_in_spec/value").asText()))
                .hasMessageContaining("wrong length");
    }

    @Test
    void certificateExtensionsAreReadAndWrittenByteForByte() throws IOException {
        JsonNode vectors = TestData.json("spec-vectors/certificate-extensions.json");
        for (JsonNode list : vectors.get("tnauthlist")) {
            assertThat(TnAuthList.fromDer(TestData.hex(list.get("der_hex")))
                            .der()
                            .base64Url())
                    .isEqualTo(list.get("acme_identifier_value").asText());
        }
        for (JsonNode list : vectors.get("tnauthlist_invalid")) {
            assertThatThrownBy(() -> TnAuthList.fromDer(TestData.hex(list.get("der_hex"))))
                    .as(list.get("why").asText())
                    .isInstanceOf(UnreadableException.class);
        }
        for (JsonNode constraints : vectors.get("claim_constraints")) {
            assertThat(ClaimConstraints.fromDer(TestData.hex(constraints.get("der_hex")))
                            .der()
                            .base64Url())
                    .isEqualTo(constraints.get("acme_identifier_value").asText());
        }
        for (String name : List.of("jwtclaimconstraints.der", "enhanced-jwtclaimconstraints.der")) {
            Bytes der = TestData.bytes("rfc8226-rfc9118-asn1/" + name);
            assertThat(ClaimConstraints.fromDer(der).der()).isEqualTo(der);
        }
        assertThat(TnAuthList.fromDer(TestData.bytes("rfc8226-rfc9118-asn1/tnauthlist-spc-range-tn.der"))
                        .numbers()
                        .get(0)
                        .count())
                .isEqualTo(788);
        assertThat(TestData.certificates("rfc8226-rfc9118-asn1/rfc8226-cert.pem")
                        .get(0)
                        .tnAuthList())
                .isPresent();
        assertThat(TestData.certificates("rfc8226-rfc9118-asn1/rfc9118-cert.pem")
                        .get(0)
                        .claimConstraints()
                        .orElseThrow()
                        .mustExclude())
                .containsExactly("priority");
    }
}
