package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Json;

/** One identifier of one order, and its one challenge. It is never reused, so each certificate needs a live token. */
@Entity
@Table(name = "acme_authorization")
class Authorization extends PanacheEntityBase {
    @Id
    String id;

    String acmeOrder;
    String identifierType;
    String identifierValue;

    /** The authority token that met the challenge. */
    @Nullable
    String token;

    @Nullable
    Instant validatedAt;

    /** An ACME problem, as JSON. */
    @Nullable
    String error;

    boolean deactivated;

    Authorization() {}

    Authorization(String order, Identifier identifier) {
        this.id = Ids.random();
        this.acmeOrder = order;
        this.identifierType = identifier.type();
        this.identifierValue = identifier.value();
    }

    static Authorization of(Account account, String id, LockModeType lock) {
        Authorization authorization = Authorization.<Authorization>findByIdOptional(id, lock)
                .orElseThrow(() -> AcmeProblem.Type.NOT_FOUND.because("This account has no such authorization."));
        Order.of(account, authorization.acmeOrder, LockModeType.NONE);
        return authorization;
    }

    Identifier identifier() {
        return new Identifier(identifierType, identifierValue);
    }

    Status status() {
        return deactivated ? Status.DEACTIVATED : challengeStatus();
    }

    Status challengeStatus() {
        return error != null ? Status.INVALID : token != null ? Status.VALID : Status.PENDING;
    }

    /** Whom the token that met the challenge is for. */
    String entity() {
        return Jws.parse(requireNonNull(token)).payload().path("sub").asText();
    }

    void pass(String token, Instant now) {
        this.token = token;
        this.validatedAt = now;
    }

    void fail(AcmeProblem problem) {
        this.error = Json.write(problem);
    }
}
