package org.vesper.e2e;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.equalTo;
import static org.vesper.e2e.Stack.administrator;
import static org.vesper.e2e.Stack.json;

import java.time.Clock;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.vesper.bootstrap.Bootstrap;
import org.vesper.bootstrap.Deployment;
import org.vesper.bootstrap.Service;
import org.vesper.platform.client.Credentials;
import org.vesper.platform.client.Login;
import org.vesper.platform.client.Role;
import org.vesper.stir.trust.TrustList;

class RegistryIT {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'id':'Bad Id','kind':'carrier','name':'x'}                                   | id
            {'id':'e-1','kind':'carrier','name':'x'}                                      | id
            {'id':'ok','kind':'bank','name':'x'}                                          | kind
            {'id':'ok','kind':'carrier'}                                                  | name
            {'id':'ok','kind':'carrier','name':'x','nmae':'x'}                            | nmae
            {'id':'ok','kind':'resp-org','name':'x'}                                      | url
            {'id':'ok','kind':'log','name':'x','url':'https://log.example'}               | keys
            {'id':'ok','kind':'log','name':'x','url':'https://log.example','keys':['x']}  | keys[0]
            {'id':'ok','kind':'claim-agent','name':'x','url':'https://agent.example'}     | claimTypes
            {'id':'ok','kind':'ca','name':'x'}                                            | roots
            """)
    void aBadRegistrationNamesItsField(String body, String field) {
        administrator()
                .body(json(body))
                .post("/v1/participants")
                .then()
                .statusCode(400)
                .contentType("application/problem+json")
                .body("field", equalTo(field));
    }

    @Test
    void blocksNeverOverlapAndEachChangeIsANewerList() {
        long before = Stack.APIS.trustList().seq();
        long start = Participants.newBlock(Stack.party(Role.RESP_ORG));
        administrator()
                .body(json("{'respOrg':'%s','numbers':{'start':'%s'}}", Stack.party(Role.RESP_ORG), start + 99))
                .post("/v1/allocations")
                .then()
                .statusCode(409)
                .body("field", equalTo("numbers"));
        administrator()
                .body(json("{'respOrg':'%s','numbers':{'start':'%s'}}", Stack.party(Role.SWITCH), start))
                .post("/v1/allocations")
                .then()
                .statusCode(422)
                .body("field", equalTo("respOrg"));

        assertThat(Stack.APIS.trustList().seq()).isGreaterThan(before);
        String tag =
                Stack.anonymous(Service.NUMBERING_ADMIN).get("/v1/trust-list").header("ETag");
        Stack.anonymous(Service.NUMBERING_ADMIN)
                .header("If-None-Match", tag)
                .get("/v1/trust-list")
                .then()
                .statusCode(304);
    }

    @Test
    void aNewSecretEndsTheOldOneAndOnlyItsRespOrgIssuesAnEntitys() {
        Customer customer = Customer.enrol();
        Stack.as(Participants.newRespOrg(), Service.NUMBERING_ADMIN)
                .post("/v1/entities/{id}/credentials", customer.id())
                .then()
                .statusCode(404);
        Credentials renewed = Stack.body(
                Stack.as(Role.RESP_ORG, Service.NUMBERING_ADMIN)
                        .post("/v1/entities/{id}/credentials", customer.id())
                        .then()
                        .statusCode(201),
                Credentials.class);

        Stack.as(renewed, Service.RESP_ORG)
                .get("/v1/assignments")
                .then()
                .body("items.numbers.start", equalTo(List.of(customer.number())));
        assertThatThrownBy(
                        () -> new Login(Stack.APIS.deployment().tokenUrl(), customer.login(), Clock.systemUTC()).get())
                .hasMessageContaining("401");
    }

    @Test
    void bootstrappingAgainChangesNothing() {
        Stack.local();
        TrustList before = Stack.APIS.trustList();
        Deployment after = new Bootstrap(Stack.APIS.deployment(), saved -> {}, Clock.systemUTC()).run();
        assertThat(after).isEqualTo(Stack.APIS.deployment());
        assertThat(Stack.APIS.trustList()).isEqualTo(before);
    }
}
