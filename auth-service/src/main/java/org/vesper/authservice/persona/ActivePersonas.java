package org.vesper.authservice.persona;

import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.revision.Replica;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.number.Address;
import org.vesper.stir.sign.CallSigner;

/** The personas that can sign, in memory. */
@Startup
@Singleton
public class ActivePersonas extends Replica<Persona> {
    private final Map<String, PersonaSigner> signers = new ConcurrentHashMap<>();
    private final NumberIndex index = new NumberIndex();
    private final MasterKey masterKey;
    private final Clock clock;

    ActivePersonas(MasterKey masterKey, Clock clock) {
        this.masterKey = masterKey;
        this.clock = clock;
    }

    public Optional<PersonaSigner> find(String switchParty, Address address) {
        return Optional.ofNullable(address.number())
                .flatMap(number -> index.find(switchParty, number))
                .map(signers::get);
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
    protected List<Persona> changedSince(long revision) {
        return Persona.<Persona>find("revision > ?1 order by revision", revision)
                .range(0, BATCH - 1)
                .list();
    }

    @Override
    protected long revisionOf(Persona persona) {
        return persona.revision;
    }

    @Override
    protected void apply(Persona persona) {
        persona.state(masterKey)
                .ifPresentOrElse(
                        state -> {
                            Certified certified = state.certified();
                            CallSigner signer = new CallSigner(
                                    masterKey.openKey(Persona.purpose(persona.id, "key"), state.sealedKey()),
                                    certified.chain(),
                                    certified.x5u(),
                                    certified.vetted(),
                                    clock);
                            signers.put(
                                    persona.id,
                                    new PersonaSigner(
                                            signer, certified.vetted().onTheWire(), state.richDataInResponses()));
                            index.add(new NumberIndex.Listing(
                                    persona.id,
                                    persona.createdAt,
                                    state.switches(),
                                    state.mandate().numbers()));
                        },
                        () -> {
                            index.remove(persona.id);
                            signers.remove(persona.id);
                        });
    }
}
