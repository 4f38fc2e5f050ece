package org.vesper.platform.store;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Id;
import jakarta.persistence.MappedSuperclass;
import org.vesper.stir.number.NumberRange;

/** A row that claims a range of numbers. Its table has a constraint under which no two ranges overlap. */
@MappedSuperclass
public abstract class HeldNumbers extends PanacheEntityBase {
    /** Finds the ranges that overlap those from {@code ?1} to {@code ?2}, by two probes of an index. */
    public static String overlapping(Class<? extends HeldNumbers> table) {
        return "firstNumber <= ?2 and lastNumber >= ?1 and firstNumber >= coalesce((select max(below.firstNumber) from "
                + table.getSimpleName() + " below where below.firstNumber <= ?1), 0) order by firstNumber";
    }

    @Id
    public String id = Ids.random();

    long firstNumber;
    long lastNumber;

    protected final void hold(NumberRange numbers) {
        firstNumber = Long.parseLong(numbers.start());
        lastNumber = Long.parseLong(numbers.last());
    }

    public NumberRange numbers() {
        return NumberRange.between(firstNumber, lastNumber);
    }

    /** Stores the row. False if its numbers overlap another's, after which the transaction can only roll back. */
    public boolean claim(Locks locks) {
        // The constraint alone decides. The lock only keeps racing inserts from deadlocking on each other.
        locks.take("claim numbers");
        try {
            persistAndFlush();
            return true;
        } catch (org.hibernate.exception.ConstraintViolationException e) {
            if ("23P01".equals(e.getSQLState())) {
                return false;
            }
            throw e;
        }
    }
}
