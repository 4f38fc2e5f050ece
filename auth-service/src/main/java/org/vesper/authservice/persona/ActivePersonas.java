package org.vesper.authservice.persona;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.annotation.PostConstruct;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Standing;
import org.vesper.authservice.revision.Replica;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.Address;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.verify.Reason;

/** The personas that can sign, in memory. */
@Startup
@Singleton
public class ActivePersonas extends Replica<Persona> {
    private final Map<String, PersonaSigner> signers = new ConcurrentHashMap<>();
    private final NumberIndex index = new NumberIndex();
    private final MasterKey masterKey;
    private final Standing standing;
    private final Clock clock;

    ActivePersonas(MasterKey masterKey, Standing standing, Clock clock) {
        this.standing = standing;
        this.masterKey = masterKey;
        this.clock = clock;
    }

    public Optional<PersonaSigner> find(String switchParty, Address address) {
        return Optional.ofNullable(address.number())
                .flatMap(number -> index.find(switchParty, number))
                .map(signers::get);
    }

    /** Why verifiers would refuse this persona's certificate, if they would. */
    public Optional<Reason> faultOf(PersonaSigner signer) {
        return standing.faultOf(signer.chain(), signer.loggedBy());
    }

    Optional<Reason> faultOf(String id) {
        return Optional.ofNullable(signers.get(id)).flatMap(this::faultOf);
    }

    /** The revision of each persona that has a fault. */
    Map<String, Long> refused() {
        return signers.entrySet().stream()
                .filter(each -> faultOf(each.getValue()).isPresent())
                .collect(Collectors.toMap(
                        Map.Entry::getKey, each -> each.getValue().revision()));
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
                            Map<String, ObjectNode> claims =
                                    new HashMap<>(Map.of("", certified.vetted().onTheWire()));
                            certified
                                    .vetted()
                                    .alternatives()
                                    .forEach((label, other) -> claims.put(label, other.onTheWire()));
                            Set<Bytes> logs = Sct.embeddedIn(certified.leaf()).stream()
                                    .map(Sct::id)
                                    .collect(Collectors.toSet());
                            signers.put(
                                    persona.id,
                                    new PersonaSigner(
                                            signer,
                                            claims,
                                            state.richDataInResponses(),
                                            certified.chain(),
                                            logs,
                                            persona.revision));
                            index.add(new NumberIndex.Listing(
                                    persona.id, persona.createdAt, state.switches(), certified.numbers()));
                        },
                        () -> {
                            index.remove(persona.id);
                            signers.remove(persona.id);
                        });
    }
}
