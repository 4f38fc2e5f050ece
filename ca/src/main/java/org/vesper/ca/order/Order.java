package org.vesper.ca.order;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Json;

@Entity(name = "AcmeOrder")
@Table(name = "acme_order")
class Order extends PanacheEntityBase {
    /** After this, the replica that was finalizing the order must have died. */
    private static final Duration FINALIZATION = Duration.ofMinutes(2);

    @Id
    String id;

    String account;
    /** Stays pending until finalization. Whether the order is ready follows from its authorizations. */
    @Enumerated(EnumType.STRING)
    Status state;

    Instant expires;
    Instant deadline;

    @Nullable
    Instant notBefore;

    @Nullable
    Instant notAfter;

    @Nullable
    String replaces;

    @Nullable
    String serial;
    /** An ACME problem, as JSON. */
    @Nullable
    String error;

    Order() {}

    Order(String account, NewOrder wanted, Instant expires) {
        this.id = Ids.random();
        this.account = account;
        this.state = Status.PENDING;
        this.expires = expires;
        this.deadline = expires;
        this.notBefore = wanted.notBefore();
        this.notAfter = wanted.notAfter();
        this.replaces = wanted.replaces();
    }

    /** Another account's order is answered like one that does not exist. */
    static Order of(Account account, String id, LockModeType lock) {
        return Order.<Order>findByIdOptional(id, lock)
                .filter(order -> order.account.equals(account.id()))
                .orElseThrow(() -> AcmeProblem.Type.NOT_FOUND.because("This account has no such order."));
    }

    List<Authorization> authorizations() {
        return Authorization.list("acmeOrder = ?1 order by identifierType desc", id);
    }

    Status status(List<Authorization> authorizations, Instant now) {
        if (state == Status.VALID || state == Status.INVALID) {
            return state;
        } else if (now.isAfter(deadline)) {
            return Status.INVALID;
        } else if (state == Status.PROCESSING) {
            return state;
        }
        Set<Status> states = authorizations.stream().map(Authorization::status).collect(Collectors.toSet());
        return states.contains(Status.INVALID) || states.contains(Status.DEACTIVATED)
                ? Status.INVALID
                : states.contains(Status.PENDING) ? Status.PENDING : Status.READY;
    }

    void start(Instant now) {
        state = Status.PROCESSING;
        deadline = now.plus(FINALIZATION);
    }

    void succeed(String serial) {
        this.state = Status.VALID;
        this.serial = serial;
    }

    /** A commit that was reported as failed may have happened. Then the certificate exists, and the order stays valid. */
    void fail(AcmeProblem problem) {
        if (state != Status.VALID) {
            state = Status.INVALID;
            error = Json.write(problem);
        }
    }
}
