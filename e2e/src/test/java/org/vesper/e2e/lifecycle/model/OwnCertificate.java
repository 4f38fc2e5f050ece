package org.vesper.e2e.lifecycle.model;

import java.util.Optional;

/** A certificate whose key the test holds. Nothing replaces it, and it signs on after its grounds have ended. */
public final class OwnCertificate {
    public final Entity entity;
    public final int number;
    public final Optional<Vetting> vetting;
    public final Ground unrevoked = Ground.absent();
    private final String label;

    public OwnCertificate(String label, Entity entity, int number, Optional<Vetting> vetting) {
        this.label = label;
        this.entity = entity;
        this.number = number;
        this.vetting = vetting;
    }

    public boolean restsOn(Authority authority) {
        return entity.respOrg.equals(authority)
                || vetting.filter(each -> each.agent.equals(authority)).isPresent();
    }

    boolean hasLostItsGrounds() {
        return !entity.numbers.has(number)
                || !entity.respOrg.active.holds()
                || vetting.filter(each -> !each.isUnimpaired()).isPresent();
    }

    public Belief isGood(Moment call) {
        return vetting.stream().map(each -> each.unexpired.at(call)).reduce(unrevoked.at(call), Belief::and);
    }

    @Override
    public String toString() {
        return label;
    }
}
