package org.vesper.numberingadmin.allocation;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.problem.Refusal;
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

    /** The ports that follow one, the oldest first. With a RespOrg given, they are those that it won or lost. */
    public static PanacheQuery<Port> after(String cursor, Optional<String> respOrg) {
        Instant time = cursor.isEmpty()
                ? Instant.EPOCH
                : Port.<Port>findByIdOptional(cursor)
                        .orElseThrow(() -> Refusal.invalid("cursor", "cursor must be the next of an earlier page."))
                        .portedAt;
        return find(
                "portedAt >= ?1 and (portedAt > ?1 or id > ?2) and (?3 = '' or loser = ?3 or winner = ?3) order by portedAt, id",
                time,
                cursor,
                respOrg.orElse(""));
    }

    static List<DomainEvent.NumbersPorted> lostBy(String respOrg, Instant since) {
        return Port.<Port>list("loser = ?1 and portedAt >= ?2", respOrg, since).stream()
                .map(Port::event)
                .toList();
    }

    public String id() {
        return id;
    }

    public DomainEvent.NumbersPorted event() {
        return new DomainEvent.NumbersPorted(NumberRange.between(firstNumber, lastNumber), loser, winner, portedAt);
    }
}
