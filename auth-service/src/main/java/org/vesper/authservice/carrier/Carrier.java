package org.vesper.authservice.carrier;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.revision.Revised;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.certificate.Certificate;

/**
 * The SHAKEN certificate that a carrier brought, with its key.
 *
 * @param sealed null once the carrier has removed it
 */
record Carrier(String party, long revision, @Nullable String sealed) implements Revised {
    /** What is stored sealed. */
    record State(String sealedKey, List<Certificate> chain, URI x5u) {}

    static Carrier seal(String party, State state, MasterKey masterKey, long revision) {
        return new Carrier(party, revision, masterKey.seal("carrier " + party, state));
    }

    static String keyPurpose(String party) {
        return "carrier key " + party;
    }

    Optional<State> state(MasterKey masterKey) {
        return Optional.ofNullable(sealed).map(text -> masterKey.open("carrier " + party, text, State.class));
    }
}
