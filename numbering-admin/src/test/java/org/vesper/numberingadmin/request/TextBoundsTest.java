package org.vesper.numberingadmin.request;

import static org.hamcrest.Matchers.containsString;
import static org.vesper.testkit.service.TestJson.json;

import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.numberingadmin.AdminClient;
import org.vesper.testkit.service.World;

@QuarkusTest
class TextBoundsTest {
    @Inject
    World world;

    @Inject
    AdminClient admin;

    @ParameterizedTest
    @CsvSource({
        "/v1/participants/,id",
        "/v1/disputes/,id",
        "/v1/ties/,number",
        "/v1/log-heads/,logId",
        "/v1/certificates?number=,number",
        "/v1/disputes?subject=,subject",
        "/v1/disputes?state=,state",
        "/v1/ports?cursor=,cursor",
        "/v1/ties/12025550101?at=,at",
        "/pages/search?number=,number",
        "/pages/search?country=,country",
        "/pages/staff/certificates/,id"
    })
    void aLongValueInAUrlIsRefusedByItsName(String url, String field) {
        admin.request()
                .get(url + "7".repeat(101))
                .then()
                .statusCode(400)
                .body(containsString(field + " may have at most 100"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            number-admin | /v1/participants | id | {'id':'%s','kind':'carrier','name':'x'}
            number-admin | /v1/participants | name | {'id':'bounded','kind':'carrier','name':'%s'}
            number-admin | /v1/participants | url | {'id':'bounded','kind':'carrier','name':'x','url':'%s'}
            number-admin | /v1/participants | spcs | {'id':'bounded','kind':'carrier','name':'x','spcs':['%s']}
            number-admin | /v1/allocations | respOrg | {'respOrg':'%s','numbers':{'start':'+12025550101'}}
            number-admin | /v1/ports | to | {'to':'%s','numbers':{'start':'+12025550101'}}
            number-admin | /v1/disputes/x/ruling | note | {'upheld':true,'note':'%s'}
            number-admin | /v1/certificates/x/revocation | reason | {'reason':'%s'}
            resp-org | /v1/disputes/x/statements | note | {'note':'%s'}
            entity | /v1/certificates/x/objection | note | {'note':'%s'}
            entity | /v1/watches | url | {'url':'%s'}
            switch | /at/account/x/token | tktype | {'tktype':'%s','tkvalue':'AA','fingerprint':'x'}
            switch | /at/account/x/token | tkvalue | {'tktype':'x','tkvalue':'%s','fingerprint':'x'}
            switch | /at/account/x/token | fingerprint | {'tktype':'x','tkvalue':'AA','fingerprint':'%s'}
            """)
    void aMemberThatIsLongOrBlankOrHasALineBreakIsRefusedByItsName(
            String role, String path, String field, String template) {
        for (String text : List.of("x".repeat(2001), " ", "a\\nb")) {
            world.as(world.newId("party"), role)
                    .body(json(template, text))
                    .post(path)
                    .then()
                    .statusCode(400)
                    .body("field", containsString(field));
        }
    }

    @Test
    void spaceAroundANameCountsSinceItIsStored() {
        admin.request()
                .body(json("{'id':'padded','kind':'carrier','name':'x%s'}", " ".repeat(200)))
                .post("/v1/participants")
                .then()
                .statusCode(400);
    }
}
