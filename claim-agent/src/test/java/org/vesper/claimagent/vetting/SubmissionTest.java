package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.claimagent.check.Dossier;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.trust.TrustList;

class SubmissionTest {
    private static final TrustList.ClaimAgent AGENT =
            new TrustList.ClaimAgent("names", URI.create("https://names.example/"), List.of(), List.of("rcd", "vper"));

    private static Dossier read(String members) {
        return Json.read(("{'claimAgent':'names','proof':''," + members + "}").replace('\'', '"'), Submission.class)
                .toDossier(AGENT, "e-1", "numbers", TnAuthList.ofNumbers(List.of(NumberRange.single("12025550101"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                        | must hold some of
            {'crn':'Card check'}                                      | must hold some of
            {'rcd':{'nam':'x'},'rcdi':{}}                             | must hold some of
            {'rcd':{'nam':'x'}},'alternatives':{'a':{'claims':{'crn':'x'}}} | must hold some of
            {'rcd':{'nam':'x'}},'alternatives':{'':{}}                | under a label
            {'rcd':{}}                                                | with the string nam
            {'rcd':{'nam':'a\\nb'}}                                   | on one line
            {'rcd':{'nam':'x','icn':'https://logos.example/a.png'}}   | may not link
            {'rcd':{'nam':'x','jcl':'https://cards.example/a.json'}}  | may not link
            {'vper':{'id':'e-2','name':'n','domain':'d','glue':[]}}   | own id
            {'vper':{'name':'n','domain':'d','glue':['duns:1']}}      | GLUE URNs
            """)
    void refuses(String claims, String cause) {
        assertThatThrownBy(() -> read("'claims':" + claims))
                .isInstanceOf(Refusal.class)
                .hasMessageContaining(cause);
    }

    @Test
    void claimsThatCouldNeverBeSignedAreRefusedAtOnce() {
        assertThatThrownBy(() -> read("'claims':{'rcd':{'nam':'x','icn':'data:," + "x".repeat(8000) + "'}}"))
                .hasMessageContaining("too large");
    }

    @Test
    void contentIsPinnedByAddressAndDigestAndAnAlternativeInheritsWhatItDoesNotReplace() {
        Bytes logo = Bytes.utf8("picture");
        Dossier dossier = read("'claims':{'rcd':{'nam':'x'}},'logo':'" + logo.base64()
                + "','alternatives':{'loans':{'claims':{'rcd':{'nam':'y'}},'card':['vcard', []]}}");
        ObjectNode loans = dossier.claims().alternatives().get("loans").claims();

        assertThat(loans.at("/rcd/icn").asText())
                .isEqualTo(
                        "https://names.example/v1/content/" + Hash.sha256(logo).hex())
                .isEqualTo(dossier.claims().claims().at("/rcd/icn").asText());
        assertThat(IntegrityDigest.parse(loans.at("/rcdi/~1icn").asText()).matches(logo))
                .isTrue();
        assertThat(IntegrityDigest.parse(loans.at("/rcdi/~1jcl").asText()).matches(Bytes.utf8("[\"vcard\",[]]")))
                .isTrue();
        assertThat(dossier.content()).hasSize(2);
    }
}
