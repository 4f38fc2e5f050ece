package org.vesper.claimagent.vetting;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.ValidToken;

/** One set of claims under review, or reviewed. The claims and their salts are stored sealed. */
@Entity
public class Application extends PanacheEntityBase {
    public enum Status {
        @JsonProperty("pending")
        PENDING,
        @JsonProperty("approved")
        APPROVED,
        @JsonProperty("rejected")
        REJECTED
    }

    @Id
    String id;

    String claimAgent;
    String entity;
    String numbers;
    String sealedClaims;

    @Enumerated(EnumType.STRING)
    Status status;

    @Nullable
    String evidence;

    Instant submittedAt;

    @Nullable
    Instant decidedAt;

    Application() {}

    Application(String claimAgent, ValidToken proof, VettedClaims claims, MasterKey masterKey, Instant now) {
        this.id = Ids.random();
        this.claimAgent = claimAgent;
        this.entity = proof.entity();
        this.numbers = proof.numbers().der().base64();
        this.sealedClaims = masterKey.seal("application " + id, claims);
        this.status = Status.PENDING;
        this.submittedAt = now;
    }

    TnAuthList numbers() {
        return TnAuthList.fromDer(Bytes.fromBase64(numbers));
    }

    VettedClaims claims(MasterKey masterKey) {
        return masterKey.open("application " + id, sealedClaims, VettedClaims.class);
    }

    void decide(boolean approved, String evidence, Instant now) {
        Status decision = approved ? Status.APPROVED : Status.REJECTED;
        // The same decision again is a retry by a reviewer who did not get the answer.
        if (status == decision && evidence.equals(this.evidence)) {
            return;
        }
        if (status != Status.PENDING) {
            throw Refusal.conflict(null, "The application is already decided. The entity may submit a new one.");
        }
        this.status = decision;
        this.evidence = evidence;
        this.decidedAt = now;
    }
}
