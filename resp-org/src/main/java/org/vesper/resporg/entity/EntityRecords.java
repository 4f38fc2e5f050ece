package org.vesper.resporg.entity;

/** A part of the service that keeps something about entities. It is called under {@link Enrolment#lockOf}. */
public interface EntityRecords {
    /** Removes what is kept about the entity, or throws a refusal if the entity must stay. */
    void erase(Enrolment entity);

    /** The entity no longer has this name or reference, so an erasure would not know to look for them. */
    default void forgetFormer(Enrolment former) {}
}
