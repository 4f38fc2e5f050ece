package org.vesper.authservice.persona;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.vesper.authservice.certificate.CertificateStatus;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Grant;
import org.vesper.authservice.revision.NearestExpiry;
import org.vesper.authservice.revision.TableCache;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.number.Address;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.verify.Reason;

/** The personas that can sign, in memory. */
@Singleton
public class ActivePersonas extends TableCache<Persona> {
    /** A certificate for a number, with the reason why it must not sign, if there is one. */
    public record Found(PersonaSigner signer, Optional<Reason> fault) {}

    /** A certificate that ended this long ago is a persona that its entity has left behind, and no cause for an alert. */
    private static final Duration ABANDONED = Duration.ofDays(1);

    private final Map<String, ActivePersona> personas = new ConcurrentHashMap<>();
    private final NumberIndex index = new NumberIndex();

    /** Thousands of personas share a few issuers. */
    private final Interner<Certificate> issuers = Interners.newWeakInterner();

    private final List<Runnable> listeners = new CopyOnWriteArrayList<>();
    private final MasterKey masterKey;
    private final CertificateStatus status;
    private final Clock clock;

    private volatile Optional<List<Certificate>> latestChain = Optional.empty();

    ActivePersonas(
            PersonaTable table, MasterKey masterKey, CertificateStatus status, MeterRegistry metrics, Clock clock) {
        super(table);
        this.status = status;
        this.masterKey = masterKey;
        this.clock = clock;
        NearestExpiry.register(metrics, "persona", this::toKeepRenewed, clock);
    }

    /** The certificate of the newest persona that can sign. If none can, it is one that cannot, with its fault. */
    public Optional<Found> find(String switchParty, Address address, Predicate<String> servesEntity, Instant now) {
        String number = address.number();
        Optional<Found> faulty = Optional.empty();
        for (NumberIndex.Listing listing :
                number == null ? List.<NumberIndex.Listing>of() : index.find(switchParty, number)) {
            ActivePersona persona = personas.get(listing.persona());
            if (persona == null || !servesEntity.test(persona.entity())) {
                continue;
            }
            for (PersonaSigner signer : persona.signers()) {
                if (signer.signer().certificate().maySignFor(address)) {
                    Found found = new Found(signer, faultOf(persona, signer, now));
                    if (found.fault().isEmpty()) {
                        return Optional.of(found);
                    }
                    faulty = faulty.or(() -> Optional.of(found));
                }
            }
        }
        return faulty;
    }

    /** Why some of its numbers have no certificate that can sign. */
    Optional<Reason> faultOf(String id) {
        return Optional.ofNullable(personas.get(id)).flatMap(this::faultOf);
    }

    boolean lacksSomething(ActivePersona persona) {
        return !persona.whole()
                || faultOf(persona).isPresent()
                || persona.signers().stream().anyMatch(this::needsReplacing);
    }

    /** The serial of each certificate that verifiers refuse or soon will, with its persona's id. */
    Map<BigInteger, String> refused() {
        Map<BigInteger, String> refused = new HashMap<>();
        personas.forEach((id, persona) -> persona.signers().stream()
                .filter(signer -> needsReplacing(signer) && !persona.lapsed())
                .forEach(signer -> refused.put(signer.chain().get(0).serial(), id)));
        return refused;
    }

    List<String> idsOf(Predicate<ActivePersona> wanted) {
        return personas.entrySet().stream()
                .filter(each -> wanted.test(each.getValue()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** The chain of the persona that changed last. */
    Optional<List<Certificate>> latestChain() {
        return latestChain;
    }

    /** A notice can overtake its certificate. The listener runs when such a certificate arrives. */
    void onRefusedArrival(Runnable listener) {
        listeners.add(listener);
    }

    @Override
    protected void apply(Persona row) {
        Optional<PersonaState> stored = row.state(masterKey);
        if (stored.isEmpty()) {
            index.remove(row.id());
            personas.remove(row.id());
            return;
        }
        PersonaState state = stored.get();
        ActivePersona persona = activate(row, state);
        personas.put(row.id(), persona);
        index.add(new NumberIndex.Listing(row.id(), row.createdAt(), state.switches(), state.numbers()));
        if (persona.signers().stream().anyMatch(this::needsReplacing)) {
            listeners.forEach(Runnable::run);
        } else {
            latestChain = Optional.of(persona.signers().get(0).chain());
        }
    }

    private Optional<Reason> faultOf(ActivePersona persona) {
        return (persona.lapsed() ? persona.signers().stream() : persona.lastResort())
                .flatMap(signer -> faultOf(persona, signer, clock.instant()).stream())
                .findFirst();
    }

    private Optional<Reason> faultOf(ActivePersona persona, PersonaSigner signer, Instant now) {
        Optional<Reason> fault = status.faultOf(signer.chain(), signer.loggedBy(), now);
        if (fault.isPresent() || !persona.lapsed()) {
            return fault;
        }
        return Optional.of(needsReplacing(signer) ? Reason.CERTIFICATE_REVOKED : Reason.NUMBER_NOT_AUTHORIZED);
    }

    private boolean needsReplacing(PersonaSigner signer) {
        return status.needsReplacing(signer.chain(), signer.loggedBy());
    }

    private Stream<CallSigner> toKeepRenewed() {
        Instant abandoned = clock.instant().minus(ABANDONED);
        return personas.values().stream()
                .flatMap(ActivePersona::lastResort)
                .filter(signer -> signer.chain().get(0).notAfter().isAfter(abandoned))
                .map(PersonaSigner::signer);
    }

    private ActivePersona activate(Persona row, PersonaState state) {
        List<PersonaSigner> signers = state.certificates().stream()
                .map(each -> signerOf(row.id(), state, each))
                .toList();
        Grant vetting = state.mandate().claimAgent();
        return new ActivePersona(
                row.entity(),
                state.mandate().respOrg().authority().intern(),
                vetting == null ? null : vetting.authority().intern(),
                signers,
                state.hasLapsed(),
                state.firstLostRange().isEmpty() && signers.stream().noneMatch(PersonaSigner::claimsLost));
    }

    private PersonaSigner signerOf(String id, PersonaState state, KeyedCertificate keyed) {
        Certified certified = keyed.certified();
        SigningKey key = masterKey.openKey(Persona.purpose(id, "key"), keyed.sealedKey());
        List<Certificate> chain = Stream.concat(
                        Stream.of(certified.leaf()),
                        certified.chain().stream().skip(1).map(issuers::intern))
                .toList();
        Map<String, ObjectNode> claims =
                new HashMap<>(Map.of("", certified.vetted().onTheWire()));
        certified.vetted().alternatives().forEach((label, other) -> claims.put(label, other.onTheWire()));
        return new PersonaSigner(
                new CallSigner(key, chain, certified.x5u(), certified.vetted(), clock),
                Map.copyOf(claims),
                certified.hasClaims(),
                !certified.hasClaims() && state.mandate().claimAgent() != null,
                state.richDataInResponses(),
                Stream.concat(
                                Stream.of(certified.leaf().compact()),
                                chain.stream().skip(1))
                        .toList(),
                certified.loggedBy());
    }
}
