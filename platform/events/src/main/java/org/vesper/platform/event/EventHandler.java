package org.vesper.platform.event;

import java.util.Set;

/** What one service does with events. */
public interface EventHandler {
    /** The others are passed over unread. */
    Set<Class<? extends DomainEvent>> interests();

    /** Runs once for each authentic event, in the transaction that records it as seen. */
    void apply(String issuer, DomainEvent event);
}
