package org.vesper.e2e.lifecycle.real;

import java.time.Duration;
import org.vesper.e2e.lifecycle.model.Group;

/** One group as the real services know it. */
public final class Parties {
    public final RealAuthorities authorities;
    public final RealNumbers numbers;
    public final RealVettings vettings;
    public final RealPersonas personas;
    public final RealCertificates certificates;

    /** Registers the group's participants and entities, and allocates its block. */
    public Parties(Group group, CallPlane plane, Duration bound) {
        Patience patience = new Patience(bound);
        authorities = new RealAuthorities(group, patience);
        numbers = new RealNumbers(group, authorities, patience);
        vettings = new RealVettings(authorities, numbers, patience);
        personas = new RealPersonas(plane, numbers, vettings, patience);
        certificates = new RealCertificates(numbers, vettings, patience);
    }

    /** So that the tests that follow share the stack with no renewals of this group's. */
    public void leave() {
        authorities.reinstateAll();
        personas.removeAll();
    }
}
