package org.vesper.authservice;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.response.ValidatableResponse;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;

/** A persona as its entity reaches it over the API. */
public record TestPersona(Customer owner, String id) {
    public String path() {
        return "/v1/personas/" + id;
    }

    public ValidatableResponse show() {
        return owner.request().get(path()).then().statusCode(200);
    }

    public Certificate certificate() {
        return Certificate.readAll(Bytes.utf8(show().extract().path("chain"))).get(0);
    }

    public ValidatableResponse askToRenew() {
        return owner.request().post(path() + "/renewal").then();
    }

    public ValidatableResponse askToAmend(ObjectNode persona) {
        return owner.request().body(persona).put(path()).then();
    }

    public void remove() {
        owner.request().delete(path()).then().statusCode(204);
    }
}
