package org.vesper.e2e.participants;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.specification.RequestSpecification;
import java.util.List;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;

/** A carrier with a SHAKEN certificate from the stack's CA, which {@code auth-service} signs with. */
public record Carrier(Credentials credentials, SoftwareKey key, List<Certificate> chain) {
    public static Carrier certified() {
        Credentials credentials = Participants.newCarrier();
        String spc = Participants.newSpc();
        Stack.administrator()
                .body(Stack.json(
                        "{'id':'%s','kind':'carrier','name':'Another Carrier','spcs':['%s']}",
                        credentials.party(), spc))
                .put("/v1/participants/" + credentials.party())
                .then()
                .statusCode(200);
        SoftwareKey key = SoftwareKey.generate();
        Carrier carrier = new Carrier(credentials, key, new AcmeClient().issueShaken(credentials, spc, key));
        carrier.at(Service.AUTH_SERVICE)
                .body(AcmeClient.carrierImport(carrier.chain, key))
                .put("/v1/carrier-certificate")
                .then()
                .statusCode(200);
        return carrier;
    }

    public String spc() {
        return chain.get(0).tnAuthList().orElseThrow().spcs().get(0);
    }

    public RequestSpecification at(Service service) {
        return Stack.as(credentials, service);
    }

    /** An entity with a vetted name, which it also shows when it answers. */
    public Customer customer(String name) {
        Customer customer = Customer.enrol();
        ObjectNode claims = Json.object().put("crn", "Card check");
        claims.putObject("rcd").put("nam", name);
        ObjectNode persona = customer.persona(customer.vet(Json.object().set("claims", claims)))
                .put("richDataInResponses", true);
        customer.create(persona.set("switches", Json.tree(List.of(credentials.party()))))
                .statusCode(201);
        return customer;
    }

    /** As header lines. */
    public String[] identities(String orig, String dest) {
        return new Switch(credentials)
                .sign(Switch.call(orig, dest).put("attest", "policy")).stream()
                        .map(identity -> "Identity: " + identity)
                        .toArray(String[]::new);
    }
}
