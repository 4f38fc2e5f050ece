package org.vesper.ca.acme;

import static io.restassured.RestAssured.given;
import static org.assertj.core.api.Assertions.assertThat;
import static org.vesper.stir.trust.AuthorityToken.CLAIM_CONSTRAINTS;
import static org.vesper.stir.trust.AuthorityToken.TN_AUTH_LIST;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.test.junit.QuarkusTest;
import io.restassured.response.ValidatableResponse;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.vesper.ca.AcmeClient;
import org.vesper.ca.CaFixture;
import org.vesper.ca.Vetting;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Whatever a client puts into any field, the answer is short and is no failure of the CA. */
@QuarkusTest
class HostileTextTest extends CaFixture {
    private static final String HERE = "HOSTILE";

    /** As JSON text, since a lone surrogate would not survive encoding. */
    private static final List<String> VALUES = List.of(
            "\"a\\u0000b\"",
            "\"a\\ud800b\"",
            "\"" + "a".repeat(60_000) + "\"",
            "\"\"",
            "null",
            "[null]",
            "9223372036854775807",
            "-9223372036854775808",
            "1e400",
            "\"+999999999-12-31T23:59:59Z\"");

    private static void assertHarmless(ValidatableResponse answer, String sent) {
        String start = sent.substring(0, Math.min(300, sent.length()));
        assertThat(answer.extract().statusCode()).as(start).isLessThan(500);
        assertThat(answer.extract().asString().length()).as(start).isLessThan(5000);
    }

    private static void withEachValue(String template, Consumer<String> send) {
        VALUES.forEach(value -> send.accept(template.replace('\'', '"').replace('"' + HERE + '"', value)));
    }

    @Test
    void inAPayload() {
        String identifiers =
                "'identifiers':[{'type':'TNAuthList','value':'" + bank.scope().base64Url() + "'}";
        Map<String, List<String>> payloads = Map.of(
                client.account,
                List.of("{'contact':['HOSTILE']}", "{'contact':'HOSTILE'}", "{'status':'HOSTILE'}", "'HOSTILE'"),
                client.url("newOrder"),
                List.of(
                        "{'identifiers':'HOSTILE'}",
                        "{'identifiers':[{'type':'HOSTILE','value':'AA'}]}",
                        "{'identifiers':[{'type':'TNAuthList','value':'HOSTILE'}]}",
                        "{" + identifiers + ",{'type':'JWTClaimConstraints','value':'HOSTILE'}]}",
                        "{" + identifiers + "],'replaces':'HOSTILE'}",
                        "{" + identifiers + "],'notBefore':'HOSTILE'}",
                        "{" + identifiers + "],'notAfter':'HOSTILE'}"),
                client.url("revokeCert"),
                List.of("{'certificate':'HOSTILE'}", "{'certificate':'AA','reason':'HOSTILE'}"),
                client.url("keyChange"),
                List.of("{'protected':'HOSTILE','payload':'','signature':''}"),
                client.ready(bank).get("finalize").asText(),
                List.of("{'csr':'HOSTILE'}"));
        payloads.forEach((url, templates) -> templates.forEach(template ->
                withEachValue(template, payload -> assertHarmless(client.post(url, payload), payload))));
        withEachValue(
                "{'tkauth':'HOSTILE'}",
                payload -> assertHarmless(
                        client.post(client.challenge(client.order(bank.scope()), TN_AUTH_LIST), payload), payload));
        client.place(TnAuthList.ofSpc("A".repeat(58)).der()).statusCode(400);
    }

    @Test
    void inAProtectedHeader() {
        for (String member : List.of("alg", "nonce", "url", "kid", "jwk", "crit")) {
            ObjectNode header = client.header(client.account).put("kid", client.account);
            for (String value : VALUES) {
                header.set("nonce", client.header(client.account).get("nonce"));
                if (member.equals("jwk")) {
                    header.remove("kid");
                }
                String text = header.put(member, HERE).toString().replace('"' + HERE + '"', value);
                String envelope = Json.object()
                        .put("protected", Bytes.utf8(text).base64Url())
                        .put("payload", "")
                        .put("signature", "")
                        .toString();
                assertHarmless(client.send(client.account, envelope), member + " " + value);
            }
        }
    }

    @Test
    void inATokenThatAListedAuthorityHasSigned() {
        for (String member :
                List.of("iss", "sub", "iat", "exp", "jti", "iatMillis", "vetting", "vettedUntil", "tnauthlist")) {
            // The hour forgives the failed challenges.
            world.pass(Duration.ofHours(1));
            Vetting vetting = vetName(enrol());
            ObjectNode claims = Jws.parse(vetting.token(client.key.publicKey())).payload();
            withEachValue(claims.put(member, HERE).toString(), payload -> {
                String signed = Bytes.utf8("{\"alg\":\"ES256\",\"typ\":\"JWT\"}")
                                .base64Url() + "." + Bytes.utf8(payload).base64Url();
                String token = signed + "."
                        + vetting.agent().key().signJose(Bytes.utf8(signed)).base64Url();
                JsonNode order = client.order(vetting.customer().scope(), vetting.constraints());
                client.answer(order, TN_AUTH_LIST, vetting.customer().rightToUse(client.key.publicKey()));
                assertHarmless(client.answer(order, CLAIM_CONSTRAINTS, token), member + " " + payload);
                assertHarmless(client.finish(order, SoftwareKey.generate().toJava()), member + " " + payload);
            });
        }
    }

    @Test
    void inAUrlOrAPlainBody() {
        String acme = client.url("newOrder").replace("new-order", "");
        for (String text : List.of("a%00b", "%ED%A0%80", "a".repeat(3000))) {
            for (String path :
                    List.of("/v1/certificates/", "/v1/crls/", "/acme/renewal-info/", "/v1/renewal-notices?after=")) {
                assertHarmless(
                        given().urlEncodingEnabled(false).get(path + text).then(), path + text);
            }
            String orders = client.account.substring(acme.length()).replace("account/", "orders/") + "?cursor=";
            for (String path : List.of("order/", "authorization/", "challenge/", "certificate/", "finalize/", orders)) {
                String url = acme + path + text;
                String payload = path.equals("finalize/") ? "{\"csr\":\"AA\"}" : "";
                assertHarmless(
                        given().urlEncodingEnabled(false)
                                .contentType("application/jose+json")
                                .body(AcmeClient.envelope(
                                        client.header(url).put("kid", client.account), payload, client.key))
                                .post(AcmeClient.pathOf(url))
                                .then(),
                        url);
            }
        }
        Map.of("/v1/issuers", "{'certificate':'HOSTILE'}", "/v1/revocations", "{'order':'HOSTILE'}")
                .forEach((path, template) -> withEachValue(
                        template,
                        body -> assertHarmless(
                                world.anonymous().body(body).post(path).then(), body)));
    }
}
