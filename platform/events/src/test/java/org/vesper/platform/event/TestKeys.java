package org.vesper.platform.event;

import jakarta.inject.Singleton;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.platform.trust.IssuerKeys;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.World;

/** The keys of the Claim Agents that the service under test hosts. */
@Singleton
class TestKeys implements IssuerKeys {
    private final Map<String, SigningKey> newest = new ConcurrentHashMap<>();
    private final World world;

    TestKeys(World world) {
        this.world = world;
    }

    /** Lists the agent with a new key, and no other. */
    VerifyingKey listNew(String agent) {
        SoftwareKey key = SoftwareKey.generate();
        newest.put(agent, key);
        world.administrator()
                .list(new TrustList.ClaimAgent(
                        agent, URI.create("https://agent.example"), List.of(key.publicKey()), List.of()));
        return key.publicKey();
    }

    @Override
    public Optional<SigningKey> newestAmong(String issuer, List<VerifyingKey> listed) {
        return Optional.ofNullable(newest.get(issuer)).filter(key -> listed.contains(key.publicKey()));
    }
}
