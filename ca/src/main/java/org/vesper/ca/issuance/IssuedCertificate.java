package org.vesper.ca.issuance;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.key.KeyMark;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;

/** Every serial that the CA may have signed anything with, and what it did sign. */
@Entity
public class IssuedCertificate extends PanacheEntityBase {
    @Id
    String serial;

    String issuer;
    String account;
    String entity;
    byte[] scope;
    String keyMark;
    Instant notBefore;
    Instant notAfter;

    @Nullable
    String precertificate;
    /** In PEM, without the root. */
    @Nullable
    String chain;

    @Nullable
    Instant revokedAt;

    IssuedCertificate() {}

    IssuedCertificate(String serial, String issuer, Application application) {
        this.serial = serial;
        this.issuer = issuer;
        this.account = application.account();
        this.entity = application.entitlement().entity();
        this.scope = application.entitlement().scope().toArray();
        this.keyMark = KeyMark.of(application.key().toJava()).text();
        this.notBefore = application.validity().notBefore();
        this.notAfter = application.validity().notAfter();
    }

    public String serial() {
        return serial;
    }

    public String issuer() {
        return issuer;
    }

    public boolean wasOrderedBy(Account signer) {
        return account.equals(signer.id());
    }

    public String entity() {
        return entity;
    }

    public TnAuthList scope() {
        return TnAuthList.fromDer(Bytes.of(scope));
    }

    public Validity validity() {
        return new Validity(notBefore, notAfter);
    }

    public Optional<Instant> revokedAt() {
        return Optional.ofNullable(revokedAt);
    }
}
