package org.vesper.authservice.policy;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.revision.Revised;
import org.vesper.stir.encoding.Json;

@Entity
class SwitchPolicy extends PanacheEntityBase implements Revised {
    @Id
    String id;

    String party;
    String name;
    long revision;
    /** JSON; null once it is removed. */
    @Nullable
    String policy;

    SwitchPolicy() {}

    SwitchPolicy(String party, String name, @Nullable SigningPolicy policy, long revision) {
        this.id = party + " " + name;
        this.party = party;
        this.name = name;
        this.revision = revision;
        this.policy = policy == null ? null : Json.write(policy);
    }

    Optional<SigningPolicy> policy() {
        return Optional.ofNullable(policy).map(json -> Json.read(json, SigningPolicy.class));
    }

    @Override
    public long revision() {
        return revision;
    }
}
