package org.vesper.e2e.lifecycle.model;

/** A customer of one RespOrg. */
public final class Entity {
    public final Authority respOrg;
    public final Grounds<Integer> numbers = new Grounds<>();
    private final String label;

    Entity(String label, Authority respOrg) {
        this.label = label;
        this.respOrg = respOrg;
    }

    Belief mayUse(int number, Moment call) {
        return numbers.at(number, call).and(respOrg.active.at(call));
    }

    @Override
    public String toString() {
        return label;
    }
}
