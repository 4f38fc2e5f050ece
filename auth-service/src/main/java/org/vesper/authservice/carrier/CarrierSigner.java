package org.vesper.authservice.carrier;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.sign.CallSigner;

/** What a call needs of a carrier. */
public final class CarrierSigner {
    private final CallSigner signer;
    private final Origids origids;
    private final List<String> switches;
    private final List<String> formerSwitches;

    CarrierSigner(CallSigner signer, Origids origids, List<String> switches, List<String> formerSwitches) {
        this.signer = signer;
        this.origids = origids;
        this.switches = switches;
        this.formerSwitches = formerSwitches;
    }

    public CallSigner signer() {
        return signer;
    }

    /** A carrier with one switch need not name it. */
    public UUID origid(@Nullable String switchName) {
        if (switchName == null ? switches.size() > 1 : !switches.contains(switchName)) {
            throw Refusal.invalid("switch", "switch must say which of " + switches + " is asking.");
        }
        return origids.next(requireNonNullElse(switchName, switches.get(0)));
    }

    Optional<String> trace(UUID origid) {
        return origids.trace(origid, switches).or(() -> origids.trace(origid, formerSwitches));
    }
}
