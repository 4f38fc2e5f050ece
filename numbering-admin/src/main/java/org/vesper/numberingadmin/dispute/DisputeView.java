package org.vesper.numberingadmin.dispute;

import java.time.Instant;
import java.util.List;

/** A dispute, with each state that it has been in. */
public record DisputeView(
        String id,
        DisputeKind kind,
        DisputeState state,
        String finding,
        List<String> respOrgs,
        Evidence evidence,
        List<Step> history) {
    public record Step(Instant at, String actor, DisputeState state, String note) {}
}
