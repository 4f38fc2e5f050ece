package org.vesper.ca.issuance;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;

/** A serial that the CA may have signed something with. */
@Entity
public class IssuedCertificate extends PanacheEntityBase {
    @Id
    String serial;

    String issuer;
    String account;
    String entity;
    byte[] scope;

    Instant notBefore;
    Instant notAfter;

    @Nullable
    Instant revokedAt;

    IssuedCertificate() {}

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
