package org.vesper.ca.order;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.LockModeType;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.platform.store.Ids;
import org.vesper.stir.encoding.Json;

@Entity(name = "AcmeOrder")
@Table(name = "acme_order")
class Order extends PanacheEntityBase {
    @Id
    String id;

    String account;

    /** Stays pending until finalization. Whether the order is ready follows from its authorizations. */
    @Enumerated(EnumType.STRING)
    Status state;

    Instant expires;

    @Nullable
    String serial;

    /** An ACME problem, as JSON. */
    @Nullable
    String error;

    Order() {}

    Order(String account, Instant expires) {
        this.id = Ids.random();
        this.account = account;
        this.state = Status.PENDING;
        this.expires = expires;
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
        if (state != Status.VALID
                && (now.isAfter(expires)
                        || authorizations.stream().anyMatch(each -> each.status() == Status.INVALID))) {
            return Status.INVALID;
        }
        return state == Status.PENDING && authorizations.stream().allMatch(each -> each.status() == Status.VALID)
                ? Status.READY
                : state;
    }

    void start() {
        state = Status.PROCESSING;
    }

    void succeed(String serial) {
        this.state = Status.VALID;
        this.serial = serial;
    }

    void fail(AcmeProblem problem) {
        this.state = Status.INVALID;
        this.error = Json.write(problem);
    }
}
