package org.vesper.authservice.stub;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.authservice.certificate.Grant;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.World;

/** Plays a RespOrg. It gives an entity tokens for the numbers that the test has assigned to it. */
public final class StubRespOrg extends StubTokenAuthority {
    private record Numbers(List<NumberRange> numbers) {}

    private final Map<String, List<NumberRange>> assignments = new ConcurrentHashMap<>();

    private StubRespOrg(World world) {
        super(world, world.newId("resp-org"));
    }

    /** Its block is all of +1. */
    public static StubRespOrg listed(World world) {
        StubRespOrg stub = new StubRespOrg(world);
        stub.start();
        world.administrator()
                .list(new TrustList.RespOrg(
                        stub.id(),
                        stub.url(""),
                        List.of(stub.key.publicKey()),
                        List.of(NumberRange.between(10_000_000_000L, 19_999_999_999L))));
        return stub;
    }

    /** Replaces the entity's assignments, and gives a new grant for its account. */
    public Grant assign(String entity, List<NumberRange> numbers) {
        assignments.put(entity, numbers);
        return grant(entity);
    }

    public void release(String entity, NumberRange numbers) {
        assignments.put(
                entity,
                assignments.get(entity).stream()
                        .flatMap(held -> held.without(numbers).stream())
                        .toList());
    }

    @Override
    AuthorityToken warrant(String entity, AuthorityToken.Atc asked) {
        new NumberSet(assignments.get(entity))
                .firstUncovered(TnAuthList.fromDer(asked.value()).numbers())
                .ifPresent(numbers -> {
                    throw new Refused(numbers + " is not assigned to this entity.");
                });
        return AuthorityToken.issue(id(), entity, asked, world.now());
    }

    /** The route {@code held} says which of some numbers the entity still holds. */
    @Override
    Object describe(String entity, HttpExchange request) throws IOException {
        return new Numbers(body(request, Numbers.class).numbers().stream()
                .flatMap(asked -> assignments.get(entity).stream().flatMap(held -> held.intersection(asked).stream()))
                .toList());
    }
}
