package org.vesper.authservice.stub;

import com.sun.net.httpserver.HttpExchange;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.authservice.certificate.Grant;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.World;

/** Plays a Claim Agent. It gives tokens for the claims that the test has approved. */
public final class StubClaimAgent extends StubTokenAuthority {
    private record Vetting(String entity, TnAuthList numbers, VettedClaims claims, Instant end) {}

    private final Map<String, Vetting> vettings = new ConcurrentHashMap<>();
    private final Map<String, VettedClaims> narrowings = new ConcurrentHashMap<>();
    private final Set<String> wavering = ConcurrentHashMap.newKeySet();

    private StubClaimAgent(World world) {
        super(world, world.newId("claim-agent"));
    }

    public static StubClaimAgent listed(World world) {
        StubClaimAgent stub = new StubClaimAgent(world);
        stub.start();
        stub.mayVet("rcd", "crn", "vper");
        return stub;
    }

    /** This changes only the trust list. The agent goes on vouching for all that it has approved. */
    public void mayVet(String... claimTypes) {
        world.administrator()
                .list(new TrustList.ClaimAgent(id(), url(""), List.of(key.publicKey()), List.of(claimTypes)));
    }

    /** Gives the grant for the new vetting. */
    public Grant approve(String entity, List<NumberRange> numbers, VettedClaims claims) {
        return approve(entity, numbers, claims, world.now().plus(Duration.ofDays(365)));
    }

    public Grant approve(String entity, List<NumberRange> numbers, VettedClaims claims, Instant end) {
        String account = world.newId("vetting");
        vettings.put(account, new Vetting(entity, TnAuthList.ofNumbers(numbers), claims, end));
        return grant(account);
    }

    public void withdrawVettingsOf(String entity) {
        vettings.values().removeIf(vetting -> vetting.entity().equals(entity));
    }

    /** The entity's claims change just after the signer has next read them. */
    public void narrowAfterTheNextReading(String entity, VettedClaims remaining) {
        narrowings.put(entity, remaining);
    }

    /** The entity's claims are others during its next request for a token, and the same again afterwards. */
    public void waverAtTheNextToken(String entity) {
        wavering.add(entity);
    }

    @Override
    AuthorityToken warrant(String account, AuthorityToken.Atc asked) {
        Vetting vetting = inForce(account);
        if (wavering.remove(vetting.entity())
                || !asked.value().equals(vetting.claims().constraints().der())) {
            throw new Refused("These are not the constraints that were approved.");
        }
        return AuthorityToken.issue(id(), vetting.entity(), asked, world.now())
                .vettedAs(account, vetting.numbers())
                .vettedUntil(vetting.end());
    }

    /** The route {@code claims} gives the approved claims, with their salts. */
    @Override
    Object describe(String account, HttpExchange request) {
        Vetting vetting = inForce(account);
        VettedClaims remaining = narrowings.remove(vetting.entity());
        if (remaining != null) {
            vettings.put(account, new Vetting(vetting.entity(), vetting.numbers(), remaining, vetting.end()));
        }
        return vetting.claims();
    }

    private Vetting inForce(String account) {
        return Optional.ofNullable(vettings.get(account))
                .filter(vetting -> world.now().isBefore(vetting.end()))
                .orElseThrow(() -> new Refused("The vetting has ended."));
    }
}
