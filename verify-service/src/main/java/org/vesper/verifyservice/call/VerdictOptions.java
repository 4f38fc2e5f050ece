package org.vesper.verifyservice.call;

import jakarta.ws.rs.QueryParam;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.switches.Conventions;
import org.vesper.platform.switches.VerstatStyle;
import org.vesper.stir.verify.Retargeted;

/** The conventions that a switch states in its URL. They go before those that the operator has set for it. */
public record VerdictOptions(
        @QueryParam("retargeted") @Nullable String retargeted,
        @QueryParam("verstat") @Nullable String verstat) {

    public Optional<Retargeted> retargetedOr(Conventions usual) {
        return Optional.ofNullable(retargeted)
                .map(name -> Fields.choice("retargeted", name, Retargeted.class))
                .or(usual::retargeted);
    }

    public VerstatStyle verstatOr(Conventions usual) {
        return verstat == null ? usual.verstat() : Fields.choice("verstat", verstat, VerstatStyle.class);
    }
}
