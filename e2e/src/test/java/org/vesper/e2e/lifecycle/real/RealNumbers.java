package org.vesper.e2e.lifecycle.real;

import static org.vesper.e2e.stack.Stack.json;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.bootstrap.Service;
import org.vesper.e2e.lifecycle.model.Authority;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.participants.Customer;
import org.vesper.e2e.participants.Participants;
import org.vesper.e2e.stack.Stack;
import org.vesper.platform.client.Credentials;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;

/** The group's block, and the entities that hold its numbers. */
public final class RealNumbers {
    private final RealAuthorities authorities;
    private final Patience patience;
    private final long block;
    private final Map<Entity, Customer> customers = new HashMap<>();

    RealNumbers(Group group, RealAuthorities authorities, Patience patience) {
        this.authorities = authorities;
        this.patience = patience;
        this.block = Participants.newBlock(authorities.id(group.respOrgs.get(0)));
        group.entities.forEach(entity -> customers.put(entity, enrol(entity)));
    }

    public String number(int index) {
        return Long.toString(block + index);
    }

    public void assign(Entity entity, List<Integer> numbers) {
        patience.run(() -> authorities.as(entity.respOrg).post("/v1/assignments", holding(entity, numbers)));
    }

    public void release(Entity entity, List<Integer> numbers) {
        patience.run(() -> authorities.as(entity.respOrg).post("/v1/releases", holding(entity, numbers)));
    }

    public void port(List<Integer> numbers, Authority winner) {
        RealAuthorities.administrator().post("/v1/ports", range(numbers).put("to", authorities.id(winner)));
    }

    /** The entity's token for these numbers, as it shows it to an agent. */
    public String proof(Entity entity, List<Integer> numbers) {
        Customer customer = customers.get(entity);
        AuthorityToken.Atc asked = AuthorityToken.Atc.of(
                AuthorityToken.TN_AUTH_LIST,
                Customer.scope(numbers.stream().map(this::number).toArray(String[]::new)),
                SoftwareKey.generate().publicKey());
        return Stack.APIS
                .open(Service.RESP_ORG)
                .as(customer::grant)
                .post("/at/account/" + customer.id() + "/token", asked, AuthorityToken.Issued.class)
                .token();
    }

    /** The entity of this group to which a certificate was issued. */
    public Optional<Entity> holderOf(Certificate leaf) {
        List<String> marks = DelegateSubject.marksIn(leaf.subjectName());
        Bytes scope = leaf.extension(StirExtension.TN_AUTH_LIST).orElseThrow();
        return customers.keySet().stream()
                .filter(entity -> marks.contains(
                        DelegateSubject.mark(customers.get(entity).id(), scope)))
                .findFirst();
    }

    Credentials credentials(Entity entity) {
        return customers.get(entity).credentials();
    }

    Customer customer(Entity entity, int number) {
        Customer customer = customers.get(entity);
        return new Customer(customer.credentials(), customer.respOrg(), number(number), customer.grant());
    }

    private Customer enrol(Entity entity) {
        Credentials respOrg = authorities.credentials(entity.respOrg);
        String id = patience.get(() -> authorities
                        .as(entity.respOrg)
                        .post("/v1/entities", json("{'name':'%s'}", entity), JsonNode.class))
                .get("id")
                .asText();
        Credentials credentials = patience.get(() -> Stack.APIS
                .as(respOrg, Service.NUMBERING_ADMIN)
                .post("/v1/entities/" + id + "/credentials", Json.object(), Credentials.class));
        return new Customer(credentials, respOrg.party(), "", Customer.grant(credentials, Service.RESP_ORG, id));
    }

    private ObjectNode holding(Entity entity, List<Integer> numbers) {
        return range(numbers).put("entity", customers.get(entity).id());
    }

    private ObjectNode range(List<Integer> numbers) {
        return json("{'numbers':{'start':'+%s','count':%s}}", number(numbers.get(0)), numbers.size());
    }
}
