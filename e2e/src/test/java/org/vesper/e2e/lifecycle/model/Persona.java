package org.vesper.e2e.lifecycle.model;

/** What an entity has asked {@code auth-service} for. It remembers numbers that the entity has lost. */
public final class Persona {
    public final Entity entity;
    public final Ground exists = Ground.absent();
    public final Ground safeKey = Ground.present();
    public final Grounds<Integer> numbers = new Grounds<>();
    public final Grounds<Integer> carriers = new Grounds<>();

    /** At most one at a time. */
    public final Grounds<Vetting> vettings = new Grounds<>();

    private final String label;

    public Persona(String label, Entity entity) {
        this.label = label;
        this.entity = entity;
    }

    public boolean canSign() {
        return exists.holds()
                && entity.respOrg.active.holds()
                && numbers.now().stream().anyMatch(entity.numbers::has);
    }

    public boolean hasListed(int carrier, int number) {
        return carriers.ever().contains(carrier) && numbers.ever().contains(number);
    }

    Belief isAskedToSign(int carrier, int number, Moment call) {
        return exists.at(call).and(numbers.at(number, call)).and(carriers.at(carrier, call));
    }

    /** Its certificate rests on its own key, on its RespOrg's, and on its agent's while it has claims. */
    Belief hasSafeKeys(Moment call) {
        return vettings.ever().stream()
                .filter(vetting ->
                        vettings.at(vetting, call).and(vetting.inForce(call)).possibly())
                .map(vetting -> vetting.agent.safeKey.at(call))
                .reduce(safeKey.at(call).and(entity.respOrg.safeKey.at(call)), Belief::and);
    }

    @Override
    public String toString() {
        return label;
    }
}
