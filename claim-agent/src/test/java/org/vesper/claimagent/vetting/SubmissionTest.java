package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.trust.TrustList;

class SubmissionTest {
    private static final TrustList.ClaimAgent AGENT =
            new TrustList.ClaimAgent("names", URI.create("https://names.example/"), List.of(), List.of("rcd", "vper"));

    private static VettedClaims vet(String claims, Bytes logo) {
        return new Submission("names", "", Json.read(claims.replace('\'', '"'), ObjectNode.class), null, logo)
                .toVet(AGENT, "e-1", TnAuthList.ofNumbers(List.of(NumberRange.single("12025550101"))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {}                                                        | must hold some of
            {'crn':'Card check'}                                      | must hold some of
            {'rcd':{'nam':'x'},'rcdi':{}}                             | must hold some of
            {'rcd':{}}                                                | with the string nam
            {'rcd':{'nam':'a\\nb'}}                                   | on one line
            {'rcd':{'nam':'x','apn':'12025550102'}}                   | one of the numbers in the proof
            {'rcd':{'nam':'x','icn':'https://logos.example/a.png'}}   | may not link
            {'vper':{'id':'e-2','name':'n','domain':'d','glue':[]}}   | own id
            """)
    void refuses(String claims, String cause) {
        assertThatThrownBy(() -> vet(claims, null)).isInstanceOf(Refusal.class).hasMessageContaining(cause);
    }

    @Test
    void claimsThatCouldNeverBeSignedAreRefusedAtOnce() {
        assertThatThrownBy(() -> vet("{'rcd':{'nam':'x','icn':'data:," + "x".repeat(8000) + "'}}", null))
                .hasMessageContaining("too large");
    }

    @Test
    void aLogoIsPinnedByAddressAndDigest() {
        Bytes logo = Bytes.utf8("picture");
        ObjectNode claims = vet("{'rcd':{'nam':'x','apn':'12025550101'}}", logo).claims();
        assertThat(claims.at("/rcd/icn").asText())
                .isEqualTo(
                        "https://names.example/v1/content/" + Hash.sha256(logo).hex());
        assertThat(IntegrityDigest.parse(claims.at("/rcdi/~1icn").asText()).matches(logo))
                .isTrue();
    }
}
