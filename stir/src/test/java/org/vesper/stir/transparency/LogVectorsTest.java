package org.vesper.stir.transparency;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bouncycastle.asn1.DEROctetString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.stir.TestData;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;

class LogVectorsTest {
    @Test
    void roots() throws IOException {
        JsonNode vector = TestData.json("rfc6962-merkle/tree.json");
        Map<MerkleTree.Subtree, Bytes> store = new HashMap<>();
        MerkleTree tree = new MerkleTree(store::get);
        store.putAll(tree.append(
                0,
                vector.get("leaf_inputs_hex")
                        .valueStream()
                        .map(TestData::hex)
                        .map(MerkleTree::leafHash)
                        .toList()));
        for (int size = 0; size <= 8; size++) {
            assertThat(tree.root(size).hex())
                    .isEqualTo(
                            vector.get("root_hash_by_tree_size_hex").get(size).asText());
        }
    }

    @Test
    void inclusionProofs() throws IOException {
        for (JsonNode each : TestData.json("rfc6962-merkle/inclusion.json")) {
            boolean holds = MerkleProofs.provesInclusion(
                    each.get("leafIdx").asLong(),
                    each.get("treeSize").asLong(),
                    hash(each.get("leafHash")),
                    proof(each),
                    hash(each.get("root")));
            assertThat(holds)
                    .as(each.get("source_path").asText())
                    .isNotEqualTo(each.get("wantErr").asBoolean());
        }
    }

    @Test
    void consistencyProofs() throws IOException {
        for (JsonNode each : TestData.json("rfc6962-merkle/consistency.json")) {
            boolean holds = MerkleProofs.provesConsistency(
                    each.get("size1").asLong(),
                    each.get("size2").asLong(),
                    hash(each.get("root1")),
                    hash(each.get("root2")),
                    proof(each));
            assertThat(holds)
                    .as(each.get("source_path").asText())
                    .isNotEqualTo(each.get("wantErr").asBoolean());
        }
    }

    @Test
    void timestamps() throws IOException {
        VerifyingKey log = VerifyingKey.readAll(TestData.bytes("rfc6962-sct/ct-server-key-public.pem"))
                .get(0);
        for (JsonNode each : TestData.json("rfc6962-sct/scts.json").get("cases")) {
            Certificate certificate = TestData.certificates(
                            "rfc6962-sct/" + each.get("cert").asText())
                    .get(0);
            boolean embedded = each.has("issuer");
            LogEntry entry = embedded
                    ? LogEntry.ofPrecertificate(
                            certificate,
                            TestData.certificates(
                                            "rfc6962-sct/" + each.get("issuer").asText())
                                    .get(0))
                    : LogEntry.ofCertificate(certificate);
            Bytes list = new TlsWriter()
                    .vector(
                            2,
                            new TlsWriter()
                                    .vector(2, TestData.hex(each.get("sct_hex")))
                                    .bytes())
                    .bytes();
            Sct sct = (embedded
                            ? Sct.embeddedIn(certificate)
                            : Sct.listFromDer(Der.write(new DEROctetString(list.toArray()))))
                    .get(0);
            assertThat(entry.leaf(sct.timestamp(), sct.extensions()).hex())
                    .isEqualTo(each.get("signed_input_hex").asText());
            assertThat(sct.verifies(entry, log))
                    .isEqualTo(each.get("signature_valid").asBoolean());
        }
    }

    @ParameterizedTest
    @CsvSource({
        "test-embedded, ca-cert",
        "test-embedded-with-preca, ca-pre-cert ca-cert",
        "test-embedded-with-intermediate, intermediate-cert ca-cert",
        "test-embedded-with-intermediate-preca, intermediate-pre-cert intermediate-cert ca-cert"
    })
    void aSubmittedPrecertificateGivesTheEntryOfItsCertificate(String name, String issuers) throws IOException {
        List<Certificate> path = new ArrayList<>();
        for (String member : (name + "-pre-cert " + issuers).split(" ", -1)) {
            path.addAll(TestData.certificates("rfc6962-sct/" + member + ".pem"));
        }
        Certificate issued =
                TestData.certificates("rfc6962-sct/" + name + "-cert.pem").get(0);
        Sct sct = Sct.embeddedIn(issued).get(0);
        LogEntry entry = LogEntry.ofPath(path);

        assertThat(sct.verifies(
                        entry,
                        VerifyingKey.readAll(TestData.bytes("rfc6962-sct/ct-server-key-public.pem"))
                                .get(0)))
                .isTrue();
        assertThat(LoggedCertificate.fromLeaf(entry.leaf(sct.timestamp(), sct.extensions())))
                .isEqualTo(LoggedCertificate.fromLeaf(
                        LogEntry.ofCertificate(issued).leaf(sct.timestamp(), Bytes.EMPTY)));
    }

    private static Bytes hash(JsonNode text) {
        return text.isNull() ? Bytes.EMPTY : Bytes.fromBase64(text.asText());
    }

    private static List<Bytes> proof(JsonNode each) {
        return each.get("proof").valueStream().map(LogVectorsTest::hash).toList();
    }
}
