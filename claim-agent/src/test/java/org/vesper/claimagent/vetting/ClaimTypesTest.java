package org.vesper.claimagent.vetting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.testkit.service.TestJson.body;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.vesper.stir.constraint.VettedClaims;

@QuarkusTest
class ClaimTypesTest extends VettingFixture {
    private static final String BOTH =
            "{'claims':{'rcd':{'nam':'Harbor Bank'},'crn':'Card check'},'privacy':{'crn':'commit'},"
                    + "'card':['vcard',[['version',{},'text','4.0'],['fn',{},'text','Harbor Bank']]],"
                    + "'alternatives':{'loans':{'claims':{'crn':'Your loan'}}}}";

    private VettedClaims claimsOf(String id) {
        return body(askForClaims(id).statusCode(200), VettedClaims.class);
    }

    @Test
    void aTypeThatTheAgentLosesCostsOnlyThoseClaimsAndReturnsWithIt() {
        String id = vet(json(BOTH));
        VettedClaims whole = claimsOf(id);

        changeUnnoticed(List.of(block), "crn");

        VettedClaims narrowed = claimsOf(id);
        assertThat(narrowed.claims()).isEqualTo(json("{'crn':'Card check'}"));
        assertThat(narrowed.alternatives().get("loans").claims()).isEqualTo(json("{'crn':'Your loan'}"));
        assertThat(whole.pins()).containsAll(narrowed.pins());
        assertThat(tokenOf(id).atc().value()).isEqualTo(narrowed.constraints().der());
        askForToken(id, whole.constraints().der()).statusCode(403);

        changeUnnoticed(List.of(block), "crn", "rcd");

        askForToken(id, whole.constraints().der()).statusCode(200);
        assertThat(claimsOf(id)).isEqualTo(whole);
    }

    @Test
    void withNoTypeLeftTheAgentSaysNoAndTheVettingStays() {
        String id = vet(json(NAME));

        changeUnnoticed(List.of(block), "vper");

        askForClaims(id).statusCode(403).body("detail", containsString("may no longer vet"));
        askForToken(id).statusCode(403);
        review(id).body("status", equalTo("approved"));
    }

    @Test
    void theListAtHandAnswersWhileTheAdministratorIsDown() {
        String id = vet(json(NAME));

        world.administrator().goDown();

        askForClaims(id).statusCode(200);
        askForToken(id).statusCode(200);
    }
}
