package org.vesper.numberingadmin.tie;

import jakarta.persistence.Entity;
import java.time.Instant;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.HeldNumbers;

/** The administrator's record that a RespOrg assigned numbers to an entity. */
@Entity
class Tie extends HeldNumbers {
    String entity;
    String respOrg;
    Instant since;

    Tie() {}

    Tie(String respOrg, DomainEvent.NumberAssigned assignment) {
        this.respOrg = respOrg;
        this.entity = assignment.entity();
        this.since = assignment.at();
        hold(assignment.numbers());
    }
}
