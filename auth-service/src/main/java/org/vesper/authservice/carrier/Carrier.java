package org.vesper.authservice.carrier;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.net.URI;
import java.util.List;
import org.vesper.authservice.revision.Revised;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.certificate.Certificate;

/** The SHAKEN certificate that a carrier brought, with its key. */
@Entity
class Carrier extends PanacheEntityBase implements Revised {
    /** What is stored sealed. */
    record State(String sealedKey, List<Certificate> chain, URI x5u) {}

    @Id
    String party;

    long revision;
    String sealed;

    Carrier() {}

    Carrier(String party, State state, MasterKey masterKey, long revision) {
        this.party = party;
        this.revision = revision;
        this.sealed = masterKey.seal("carrier " + party, state);
    }

    static String keyPurpose(String party) {
        return "carrier key " + party;
    }

    State state(MasterKey masterKey) {
        return masterKey.open("carrier " + party, sealed, State.class);
    }

    @Override
    public long revision() {
        return revision;
    }
}
