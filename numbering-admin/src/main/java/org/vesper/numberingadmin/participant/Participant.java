package org.vesper.numberingadmin.participant;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.util.List;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;

@Entity
public class Participant extends PanacheEntityBase {
    @Id
    String id;

    @Enumerated(EnumType.STRING)
    Kind kind;

    boolean suspended;

    /** The registration, as JSON. */
    String record;

    Participant() {}

    Participant(Registration registration) {
        this.id = registration.id();
        this.kind = registration.kind();
        this.record = Json.write(registration);
    }

    public static List<Registration> active() {
        return Participant.<Participant>list("suspended = false order by id").stream()
                .map(Participant::registration)
                .toList();
    }

    public static boolean isActiveRespOrg(String id) {
        return count("id = ?1 and kind = ?2 and suspended = false", id, Kind.RESP_ORG) == 1;
    }

    static Participant named(String id) {
        return Participant.<Participant>findByIdOptional(id).orElseThrow(() -> Refusal.notFound("participant " + id));
    }

    Registration registration() {
        return Json.read(record, Registration.class);
    }

    void addKey(VerifyingKey key) {
        if (kind != Kind.RESP_ORG && kind != Kind.CLAIM_AGENT) {
            throw Refusal.unprocessable(
                    null, "Keys are added to a RespOrg or a Claim Agent only. A log with a new key is a new log.");
        }
        record = Json.write(registration().withKey(key));
    }

    void suspend() {
        suspended = true;
    }
}
