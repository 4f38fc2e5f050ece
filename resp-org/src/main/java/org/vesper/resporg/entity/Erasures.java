package org.vesper.resporg.entity;

import io.quarkus.arc.All;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.util.List;
import java.util.Set;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.authority.Grants;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.EventHandler;
import org.vesper.platform.event.Outbox;

/** Erases entities, and ends the grants of one whose credentials are withdrawn. */
@Singleton
class Erasures implements EventHandler {
    private final List<EntityRecords> records;
    private final Enrolments enrolments;
    private final Grants grants;
    private final Outbox outbox;
    private final AuditTrail audit;
    private final Clock clock;

    Erasures(
            @All List<EntityRecords> records,
            Enrolments enrolments,
            Grants grants,
            Outbox outbox,
            AuditTrail audit,
            Clock clock) {
        this.records = records;
        this.enrolments = enrolments;
        this.grants = grants;
        this.outbox = outbox;
        this.audit = audit;
        this.clock = clock;
    }

    /** The caller holds {@link Enrolment#lockOf}, so no number is assigned meanwhile. */
    void erase(Enrolment entity) {
        records.forEach(kept -> kept.erase(entity));
        grants.endFor(entity.respOrg(), entity.id(), entity.id());
        enrolments.remove(entity.id());
        outbox.add(entity.respOrg(), new DomainEvent.EntityErased(entity.id(), clock.instant()));
        audit.record(entity.respOrg(), "entity.erased", entity.id(), "", entity.id());
    }

    void forgetFormer(Enrolment former) {
        records.forEach(kept -> kept.forgetFormer(former));
    }

    @Override
    public Set<Class<? extends DomainEvent>> interests() {
        return Set.of(DomainEvent.CredentialsWithdrawn.class);
    }

    @Override
    public void apply(String issuer, DomainEvent event) {
        if (event instanceof DomainEvent.CredentialsWithdrawn withdrawn) {
            grants.endUpTo(issuer, withdrawn.entity(), withdrawn.at());
        }
    }
}
