package org.vesper.ca.issuance;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Every serial that the CA may have signed anything with, and what it did sign. */
@Entity
public class IssuedCertificate extends PanacheEntityBase {
    @Id
    String serial;

    String entity;
    Instant notAfter;

    @Nullable
    String precertificate;

    /** In PEM, without the root. */
    @Nullable
    String chain;

    IssuedCertificate() {}

    IssuedCertificate(String serial, String entity, Instant notAfter) {
        this.serial = serial;
        this.entity = entity;
        this.notAfter = notAfter;
    }

    public static Optional<String> chainOf(String serial) {
        return IssuedCertificate.<IssuedCertificate>findByIdOptional(serial).map(issued -> issued.chain);
    }
}
