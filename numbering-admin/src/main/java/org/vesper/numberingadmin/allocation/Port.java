package org.vesper.numberingadmin.allocation;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.store.Ids;
import org.vesper.stir.number.NumberRange;

/** The record that numbers moved from one RespOrg to another. */
@Entity
public class Port extends PanacheEntityBase {
    @Id
    String id;

    long firstNumber;
    long lastNumber;
    String loser;
    String winner;
    Instant portedAt;

    Port() {}

    public Port(DomainEvent.NumbersPorted port) {
        this.id = Ids.random();
        this.firstNumber = port.numbers().low();
        this.lastNumber = port.numbers().high();
        this.loser = port.from();
        this.winner = port.to();
        this.portedAt = port.at();
    }

    /** What a RespOrg has lost since a time, in order. */
    public static List<DomainEvent.NumbersPorted> lostBy(String respOrg, Instant since) {
        return Port.<Port>list("loser = ?1 and portedAt >= ?2 order by portedAt", respOrg, since).stream()
                .map(port -> new DomainEvent.NumbersPorted(
                        NumberRange.between(port.firstNumber, port.lastNumber), port.loser, port.winner, port.portedAt))
                .toList();
    }
}
