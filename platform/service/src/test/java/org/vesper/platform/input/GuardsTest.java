package org.vesper.platform.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;

import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import jakarta.inject.Inject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Texts;
import org.vesper.testkit.service.World;

@QuarkusTest
class GuardsTest {
    @Inject
    World world;

    /** A tilde stands for the backslash of an escape. */
    private ValidatableResponse post(String url, String body) {
        return world.as(world.newId("carrier"), Role.SWITCH)
                .urlEncodingEnabled(false)
                .body(body.replace('~', '\\'))
                .post(url)
                .then();
    }

    private ValidatableResponse submit(String form) {
        return world.anonymous()
                .contentType("application/x-www-form-urlencoded; charset=UTF-8")
                .header("Sec-Fetch-Site", "same-origin")
                .body(form)
                .post("/pages/probe")
                .then();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"text":"a~u0000"}                           | text          | NUL
            {"text":"a~ud800"}                           | text          | surrogate
            {"text":"~ude00~ud83d"}                      | text          | surrogate
            {"items":[{"name":"a"},{"name":"~u0000"}]}   | items[1].name | NUL
            {"named":{"a~u0000":"b"}}                    | named.a?      | NUL
            {"free":{"a":["b","~udc00"]}}                | free.a[1]     | surrogate
            {"free":{"~u0000":1}}                        | free.?        | NUL
            {"free":1e-999999999}                        | free          | out of range
            {"free":1e300}                               | free          | out of range
            {"seconds":9007199254740992}                 | seconds       | out of range
            {"seconds":-9223372036854775808}             | seconds       | out of range
            {"until":"+10000-01-01T00:00:00Z"}           | until         | years 1 to 9999
            {"until":"-5000-01-01T00:00:00Z"}            | until         | years 1 to 9999
            {"until":9000000000000000}                   | until         | years 1 to 9999
            """)
    void aMemberThatCannotBeStoredIsNamed(String body, String field, String fault) {
        post("/v1/members/a", body)
                .statusCode(400)
                .body("field", equalTo(field))
                .body("detail", containsString(fault));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"{\"free\":1e99999999999}", "{\"until\":1e30}", "{\"~ud800~u0000\":1}", "{\"items\":[null]}"})
    void whatTheParserRefusesIsNoFailureOfTheService(String body) {
        post("/v1/members/a", body).statusCode(400);
    }

    @Test
    void valuesAtTheLimitsPass() {
        post("/v1/members/" + "x".repeat(1024) + "?search=100%25;%F0%9F%98%80", """
                {"text":"~ud83d~ude00~n","until":"9999-12-31T23:59:59Z","seconds":9007199254740991,"free":[0.5,null,true]}
                """)
                .statusCode(204);
        Texts.require("text", "x".repeat(Texts.MAX_VALUE), Texts.MAX_VALUE);
    }

    @Test
    void aParameterThatCannotBeStoredIsNamed() {
        post("/v1/members/a%00", "{}").statusCode(400).body("field", equalTo("id"));
        post("/v1/members/" + "x".repeat(1025), "{}")
                .statusCode(400)
                .body("detail", containsString("id is longer than 1024"));
        post("/v1/members/a?cursor=b&cursor=%00", "{}").statusCode(400).body("field", equalTo("cursor"));
    }

    @Test
    void aFormIsCheckedAndStillReachesItsPage() {
        submit("note=caf%C3%A9+au+lait").statusCode(200).body(equalTo("caf\u00e9 au lait"));
        submit("note=a#%00").statusCode(400).body(containsString("note holds a NUL"));
        submit("note=%zz").statusCode(400);
    }

    @Test
    void aLineSuchAsAHeaderOrACellIsHeldToTheSameRules() {
        assertThatThrownBy(() -> Fields.line("name", "a" + (char) 0xD800, 200)).hasMessageContaining("name holds half");
    }

    @Test
    void aCallIsLeftAsItWasSent() {
        post("/v1/verify?peer=%00", "{\"text\":\"a~u0000\"}").statusCode(200).body("text", equalTo("a\0"));
    }

    @ParameterizedTest
    @CsvSource({"22021, NUL", "22P05, NUL", "54000, too long", "22003, a number", "22008, a time"})
    void aValueThatOnlyTheDatabaseRefusesIsTheCallersFault(String sqlState, String fault) {
        post("/v1/probe/fail/" + sqlState, "").statusCode(400).body("detail", containsString(fault));
    }
}
