package org.vesper.platform.switches;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithName;
import io.smallrye.config.WithParentName;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.vesper.stir.verify.Retargeted;

@ConfigMapping(prefix = "vesper.switches")
interface KnownSwitchesConfig {
    @WithParentName
    Map<String, Entry> byName();

    /** One switch. Its name is also that of its signing policy. */
    interface Entry {
        String party();

        /** The addresses or CIDR blocks from which the SIP listener serves it. */
        Optional<List<String>> addresses();

        /** The subject of its client certificate, as RFC 4514 writes it. */
        Optional<String> subject();

        Optional<OnFailure> onFailure();

        Optional<Retargeted> retargeted();

        Optional<VerstatStyle> verstat();

        @WithName("p-headers")
        Optional<Boolean> pHeaders();

        Optional<Boolean> mky();

        Optional<Boolean> originationId();
    }
}
