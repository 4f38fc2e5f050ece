package org.vesper.ca.issuer;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.store.Locks;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SigningKey;

/** The CA's own certificates and signing key. They are made at the first start of any replica. */
@Startup
@Singleton
public class IssuingCa {
    private final Certificate root;
    private final Certificate certificate;
    private final SigningKey key;

    IssuingCa(CaConfig config, MasterKey masterKey, Locks locks, Clock clock) {
        Issuer stored = QuarkusTransaction.requiringNew().call(() -> {
            locks.take("issuer");
            return Issuer.<Issuer>findAll().firstResultOptional().orElseGet(() -> {
                Issuer first = new Issuer(config.organisation(), masterKey, clock.instant());
                first.persist();
                return first;
            });
        });
        this.root = Certificate.fromPem(stored.root);
        this.certificate = Certificate.fromPem(stored.certificate);
        this.key = stored.key(masterKey);
    }

    public Certificate root() {
        return root;
    }

    public Certificate certificate() {
        return certificate;
    }

    public SigningKey key() {
        return key;
    }
}
