package org.vesper.authservice.call;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.carrier.ActiveCarriers;
import org.vesper.authservice.carrier.CarrierSigner;
import org.vesper.authservice.certificate.CertificateStatus;
import org.vesper.authservice.persona.ActivePersonas;
import org.vesper.authservice.policy.ActivePolicies;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.platform.switches.KnownSwitches;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.number.DiallingPlan;

/** The one way to the signers, for every interface that switches speak. It reads nothing but memory. */
@Singleton
public class CallSigning {
    final ActivePersonas personas;
    final ActiveCarriers carriers;
    final CertificateStatus status;
    final boolean quotePpt;
    private final ActivePolicies policies;
    private final Optional<DiallingPlan> plan;
    private final TrustSource trust;
    private final SecurityIdentity identity;
    private final Clock clock;

    CallSigning(
            ActivePersonas personas,
            ActiveCarriers carriers,
            ActivePolicies policies,
            CertificateStatus status,
            SigningConfig config,
            TrustSource trust,
            SecurityIdentity identity,
            Clock clock) {
        this.personas = personas;
        this.carriers = carriers;
        this.policies = policies;
        this.status = status;
        this.plan = config.region().map(DiallingPlan::of);
        this.quotePpt = config.quotePpt();
        this.trust = trust;
        this.identity = identity;
        this.clock = clock;
    }

    /** For the present HTTP request. A switch that names none has the name of its client certificate, if it has one. */
    public Signing forCaller(@Nullable String switchName) {
        return forIdentity(identity, switchName);
    }

    Signing forIdentity(SecurityIdentity identity, @Nullable String switchName) {
        return forSwitch(
                Caller.partyOf(identity, trust),
                switchName != null
                        ? switchName
                        : KnownSwitches.of(identity).map(KnownSwitch::name).orElse(null));
    }

    public Signing forSwitch(String party, @Nullable String switchName) {
        Instant now = clock.instant();
        return new Signing(this, policies.find(party, switchName), now, now);
    }

    /** That of the region which is set, or else that of the country in the carrier's certificate. */
    public DiallingPlan diallingPlanOf(String party) {
        return plan.or(() -> carriers.find(party).map(CarrierSigner::plan)).orElse(DiallingPlan.NONE);
    }

    /** Whether the party of the present HTTP request has a policy of this name. */
    public boolean callerHasPolicy(String name) {
        return policies.has(Caller.partyOf(identity, trust), name);
    }

    public Optional<KnownSwitch> callersSwitch() {
        return KnownSwitches.of(identity);
    }
}
