package org.vesper.resporg.assignment;

import jakarta.persistence.Entity;
import java.time.Instant;
import java.util.List;
import org.vesper.platform.store.HeldNumbers;
import org.vesper.stir.number.NumberRange;

/** An entity's right to use a range of numbers. */
@Entity
class Assignment extends HeldNumbers {
    String respOrg;
    String entity;
    Instant since;

    Assignment() {}

    Assignment(String respOrg, String entity, NumberRange numbers, Instant since) {
        this.respOrg = respOrg;
        this.entity = entity;
        this.since = since;
        hold(numbers);
    }

    static List<Assignment> overlapping(NumberRange numbers) {
        return list(overlapping(Assignment.class), Long.parseLong(numbers.start()), Long.parseLong(numbers.last()));
    }
}
