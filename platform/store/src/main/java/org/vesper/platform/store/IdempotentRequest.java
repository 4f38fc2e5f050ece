package org.vesper.platform.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;

/** The answer that one party got to one {@code Idempotency-Key}. It is sealed, since some answers hold secrets. */
@Entity
class IdempotentRequest extends PanacheEntityBase {
    @Id
    String id;

    String request;
    String answer;
    Instant createdAt;

    IdempotentRequest() {}

    IdempotentRequest(String id, String request, String answer, Instant createdAt) {
        this.id = id;
        this.request = request;
        this.answer = answer;
        this.createdAt = createdAt;
    }
}
