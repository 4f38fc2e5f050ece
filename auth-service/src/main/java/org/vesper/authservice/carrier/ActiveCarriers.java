package org.vesper.authservice.carrier;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.authservice.revision.Replica;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.sign.CallSigner;

/** The carriers that can sign, in memory. */
@Startup
@Singleton
public class ActiveCarriers extends Replica<Carrier> {
    private final Map<String, CarrierSigner> signers = new ConcurrentHashMap<>();
    private final MasterKey masterKey;
    private final Clock clock;

    ActiveCarriers(MasterKey masterKey, Clock clock) {
        this.masterKey = masterKey;
        this.clock = clock;
    }

    public Optional<CarrierSigner> find(String party) {
        return Optional.ofNullable(signers.get(party));
    }

    @PostConstruct
    void load() {
        catchUp();
    }

    @Scheduled(every = "1s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void follow() {
        poll();
    }

    @Override
    protected List<Carrier> changedSince(long revision) {
        return Carrier.<Carrier>find("revision > ?1 order by revision", revision)
                .range(0, BATCH - 1)
                .list();
    }

    @Override
    protected long revisionOf(Carrier carrier) {
        return carrier.revision;
    }

    @Override
    protected void apply(Carrier carrier) {
        Carrier.State state = carrier.state(masterKey);
        CallSigner signer = new CallSigner(
                masterKey.openKey(Carrier.keyPurpose(carrier.party), state.sealedKey()),
                state.chain(),
                state.x5u(),
                VettedClaims.NONE,
                clock);
        signers.put(
                carrier.party,
                new CarrierSigner(
                        signer,
                        new Origids(masterKey.derive("origid " + carrier.party)),
                        state.switches(),
                        state.formerSwitches()));
    }
}
