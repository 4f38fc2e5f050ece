package org.vesper.ca.revocation;

import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.util.Optional;
import java.util.Set;
import org.vesper.ca.ledger.Ledger;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;

/** The administrator's orders to revoke one certificate. Every CA gets each, and passes over those for another. */
@Singleton
class RevocationOrders implements EventHandler {
    private final Ledger ledger;
    private final Revoker revoker;

    RevocationOrders(Ledger ledger, Revoker revoker) {
        this.ledger = ledger;
        this.revoker = revoker;
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.RevocationOrdered.class);
    }

    @Override
    public void apply(String administrator, DomainEvent event) {
        if (event instanceof DomainEvent.RevocationOrdered order && Ledger.isSerial(order.serial())) {
            ledger.find(
                            new BigInteger(order.serial(), 16),
                            issuer -> issuer.certificate().keyIdentifier().equals(Optional.of(order.issuerKeyId())))
                    .ifPresent(certificate -> revoker.order(administrator, certificate, order.keyCompromised()));
        }
    }
}
