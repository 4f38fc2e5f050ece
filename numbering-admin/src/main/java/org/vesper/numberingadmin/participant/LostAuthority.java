package org.vesper.numberingadmin.participant;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vesper.platform.event.DomainEvent;
import org.vesper.stir.crypto.VerifyingKey;

/** Compares two versions of a registration, so that no way of changing it can end authority unannounced. */
final class LostAuthority {
    private LostAuthority() {}

    /** A CA's roots and a log need no event, because verifiers take those from the trust list itself. */
    static List<DomainEvent> between(Registration before, Registration after, Instant at) {
        String id = before.id();
        List<DomainEvent> events = new ArrayList<>();
        List<VerifyingKey> keys = lost(before.listedKeys(), after.listedKeys());
        if (!keys.isEmpty()) {
            events.add(new DomainEvent.KeysWithdrawn(
                    id, keys.stream().map(VerifyingKey::id).toList(), at));
        }
        List<String> claimTypes = lost(before.listedClaimTypes(), after.listedClaimTypes());
        if (!claimTypes.isEmpty()) {
            events.add(new DomainEvent.ClaimTypesWithdrawn(id, claimTypes, at));
        }
        lost(before.listedSpcs(), after.listedSpcs())
                .forEach(spc -> events.add(new DomainEvent.SpcWithdrawn(id, spc, at)));
        return events;
    }

    private static <T> List<T> lost(List<T> before, List<T> after) {
        return before.stream().filter(item -> !after.contains(item)).distinct().toList();
    }
}
