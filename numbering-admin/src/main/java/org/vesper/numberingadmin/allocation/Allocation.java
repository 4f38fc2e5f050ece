package org.vesper.numberingadmin.allocation;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/** A block of numbers that one RespOrg may assign. A constraint of its table keeps any two from overlapping. */
@Entity
public class Allocation extends PanacheEntityBase {
    private static final String EXCLUSION_VIOLATION = "23P01";

    @Id
    String id;

    String respOrg;
    long firstNumber;
    long lastNumber;

    Allocation() {}

    private Allocation(String respOrg, NumberRange numbers) {
        this.id = Ids.random();
        this.respOrg = respOrg;
        this.firstNumber = numbers.low();
        this.lastNumber = numbers.high();
    }

    public static Allocation make(String respOrg, NumberRange numbers) {
        Allocation allocation = new Allocation(respOrg, numbers);
        try {
            allocation.persistAndFlush();
            return allocation;
        } catch (org.hibernate.exception.ConstraintViolationException e) {
            throw EXCLUSION_VIOLATION.equals(e.getSQLState())
                    ? Refusal.conflict("numbers", "Some or all of " + numbers + " is already allocated.")
                    : e;
        }
    }

    public static List<Allocation> overlapping(NumberRange numbers) {
        return list("firstNumber <= ?2 and lastNumber >= ?1", numbers.low(), numbers.high());
    }

    /** Blocks that touch are joined, so a number that is ported back leaves no trace in the list. */
    public static Map<String, List<NumberRange>> byRespOrg() {
        return Allocation.<Allocation>listAll().stream()
                .collect(Collectors.groupingBy(
                        Allocation::respOrg,
                        Collectors.mapping(
                                Allocation::numbers,
                                Collectors.collectingAndThen(
                                        Collectors.toList(), blocks -> new NumberSet(blocks).ranges()))));
    }

    public String respOrg() {
        return respOrg;
    }

    public NumberRange numbers() {
        return NumberRange.between(firstNumber, lastNumber);
    }

    /** Leaves the RespOrg the rest of this block. */
    public void giveUp(NumberRange leaving) {
        delete();
        flush();
        numbers().without(leaving).forEach(rest -> make(respOrg, rest));
    }
}
