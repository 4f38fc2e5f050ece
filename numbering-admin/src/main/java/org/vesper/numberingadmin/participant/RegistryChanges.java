package org.vesper.numberingadmin.participant;

import java.util.function.Supplier;
import org.vesper.platform.event.DomainEvent;

/** Changes what the trust list is made from. The change and the new list commit together, or neither does. */
public interface RegistryChanges {
    <T> T publishing(Supplier<T> change);

    /** Sends an event in the administrator's name, if the present transaction commits. */
    void announce(DomainEvent event);
}
