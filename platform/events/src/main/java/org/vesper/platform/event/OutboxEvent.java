package org.vesper.platform.event;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;

/** A CloudEvent that is committed and has not yet reached Kafka. */
@Entity
class OutboxEvent extends PanacheEntityBase {
    @Id
    @GeneratedValue(strategy = GenerationType.IDENTITY)
    long position;

    String issuer;
    String event;

    OutboxEvent() {}

    OutboxEvent(String issuer, String event) {
        this.issuer = issuer;
        this.event = event;
    }
}
