package org.vesper.numberingadmin.allocation;

import jakarta.persistence.Entity;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.vesper.platform.store.HeldNumbers;
import org.vesper.stir.number.NumberRange;

/** A block of numbers that one RespOrg may assign. */
@Entity
public class Allocation extends HeldNumbers {
    String respOrg;

    Allocation() {}

    Allocation(String respOrg, NumberRange numbers) {
        this.respOrg = respOrg;
        hold(numbers);
    }

    public static Map<String, List<NumberRange>> byRespOrg() {
        return Allocation.<Allocation>list("order by firstNumber").stream()
                .collect(Collectors.groupingBy(
                        block -> block.respOrg, Collectors.mapping(Allocation::numbers, Collectors.toList())));
    }
}
