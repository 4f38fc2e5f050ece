package org.vesper.authservice.carrier;

import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.vesper.authservice.revision.NearestExpiry;
import org.vesper.authservice.revision.TableCache;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.sign.CallSigner;

/** The carriers that can sign, in memory. */
@Singleton
public class ActiveCarriers extends TableCache<Carrier> {
    private final Map<String, CarrierSigner> signers = new ConcurrentHashMap<>();
    private final MasterKey masterKey;
    private final Clock clock;

    ActiveCarriers(CarrierTable table, MasterKey masterKey, MeterRegistry metrics, Clock clock) {
        super(table);
        NearestExpiry.register(
                metrics, "carrier", () -> signers.values().stream().map(CarrierSigner::signer), clock);
        this.masterKey = masterKey;
        this.clock = clock;
    }

    public Optional<CarrierSigner> find(String party) {
        return Optional.ofNullable(signers.get(party));
    }

    @Override
    protected void apply(Carrier carrier) {
        carrier.state(masterKey)
                .ifPresentOrElse(
                        state -> signers.put(carrier.party(), signerOf(carrier, state)),
                        () -> signers.remove(carrier.party()));
    }

    /** They do not depend on the certificate, so a call can be traced after that is gone. */
    Origids origidsOf(String party) {
        return new Origids(masterKey.derive("origid " + party));
    }

    private CarrierSigner signerOf(Carrier carrier, Carrier.State state) {
        CallSigner signer = new CallSigner(
                masterKey.openKey(Carrier.keyPurpose(carrier.party()), state.sealedKey()),
                state.chain(),
                state.x5u(),
                VettedClaims.NONE,
                clock);
        DiallingPlan plan = state.chain().get(0).subjectValues(BCStyle.C).stream()
                .findFirst()
                .map(DiallingPlan::presumed)
                .orElse(DiallingPlan.NONE);
        return new CarrierSigner(signer, origidsOf(carrier.party()), plan);
    }
}
