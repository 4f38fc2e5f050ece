package org.vesper.e2e.lifecycle.model;

import java.util.List;
import java.util.function.Function;

/** A call that a carrier has {@code auth-service} sign. Of the personas that can sign it, the newest does. */
public final class SignedCall implements Expectation {
    private final List<Persona> personas;
    private final int carrier;
    private final int number;
    private final Moment call;

    public SignedCall(Group group, int carrier, int number, Moment call) {
        this.carrier = carrier;
        this.number = number;
        this.call = call;
        this.personas = group.personas.stream()
                .filter(persona -> persona.isAskedToSign(carrier, number, call).possibly())
                .toList();
    }

    /** Whether some persona that lists the call cannot sign it. */
    public boolean meetsAFaultyPersona() {
        return personas.stream().anyMatch(persona -> !signs(persona).surely());
    }

    @Override
    public Belief token() {
        return ofTheSigner(persona -> Belief.always(true));
    }

    @Override
    public Belief holder(Entity entity) {
        return ofTheSigner(persona -> Belief.always(persona.entity.equals(entity)));
    }

    @Override
    public Belief claim(String claim, Vetting vetting) {
        return ofTheSigner(persona -> persona.vettings.at(vetting, call).and(vetting.vouchesFor(claim, call)));
    }

    private Belief ofTheSigner(Function<Persona, Belief> property) {
        Belief belief = Belief.always(false);
        for (Persona persona : personas) {
            // A stolen key is revoked with no notice, so for a moment its persona signs what does not verify.
            Belief shown = persona.hasSafeKeys(call).and(property.apply(persona));
            belief = hasAuthority(persona)
                    .choose(persona.hasSafeKeys(call).not().and(belief).or(shown), belief);
        }
        return belief;
    }

    private Belief signs(Persona persona) {
        return hasAuthority(persona).and(persona.hasSafeKeys(call));
    }

    private Belief hasAuthority(Persona persona) {
        return persona.isAskedToSign(carrier, number, call).and(persona.entity.mayUse(number, call));
    }
}
