package org.vesper.testkit.service;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.restassured.RestAssured;
import io.restassured.http.ContentType;
import io.restassured.specification.RequestSpecification;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.concurrent.atomic.AtomicInteger;
import org.threeten.extra.MutableClock;
import org.vesper.stir.number.NumberRange;
import org.vesper.testkit.loopback.LoopbackServer;

/**
 * Everything around a service that is tested alone. A test injects it.
 *
 * <p>All tests of a module share one service, one database and one clock, so each uses numbers and parties of its own
 * and moves the clock only forwards. Nothing runs on a timer: a scheduled job runs when a test says so.
 */
public final class World {
    /** Far from the real time, so that code which reads another clock than the injected one fails its tests. */
    private static final Instant START = Instant.parse("2031-03-03T12:00:00Z");

    /** Quarkus makes the test resource and the beans by separate means, and both need the same world. */
    static final World INSTANCE = new World();

    private final MutableClock clock = MutableClock.of(START, ZoneOffset.UTC);
    private final LoopbackServer peers = new LoopbackServer();
    private final StubAdministrator administrator = new StubAdministrator(peers, clock);
    private final StubOidcProvider oidcProvider = new StubOidcProvider(peers);
    private final TestDatabase database = new TestDatabase();
    private final AtomicInteger ids = new AtomicInteger();
    private final AtomicInteger areaCodes = new AtomicInteger(201);

    private World() {}

    public MutableClock clock() {
        return clock;
    }

    public Instant now() {
        return clock.instant();
    }

    /** Moves the clock on, has the administrator renew its trust list, and runs each scheduled job once. */
    public void pass(Duration time) {
        clock.add(time);
        administrator.publish();
        ScheduledJobs.runAll();
    }

    /** The server on which a test plays other services. The service may fetch from it. */
    public LoopbackServer peers() {
        return peers;
    }

    public StubAdministrator administrator() {
        return administrator;
    }

    public TestDatabase database() {
        return database;
    }

    public RequestSpecification anonymous() {
        return RestAssured.given().contentType(ContentType.JSON);
    }

    /** A request with a bearer token of this party and role. */
    public RequestSpecification as(String party, String role) {
        return anonymous().header("Authorization", "Bearer " + bearerToken(party, role));
    }

    public String bearerToken(String party, String role) {
        return oidcProvider.token(party, role);
    }

    /** A bearer token that has these claims too. */
    public String bearerToken(String party, String role, ObjectNode claims) {
        return oidcProvider.token(party, role, claims);
    }

    /** An id for a participant that no other test uses. */
    public String newId(String kind) {
        return kind + "-" + ids.incrementAndGet();
    }

    /** The hundred fictional numbers, 555-0100 to 555-0199, of an area code that no other test uses. */
    public NumberRange newBlock() {
        return NumberRange.parse("+1" + areaCodes.getAndIncrement() + "5550100", 100L);
    }

    StubOidcProvider oidcProvider() {
        return oidcProvider;
    }
}
