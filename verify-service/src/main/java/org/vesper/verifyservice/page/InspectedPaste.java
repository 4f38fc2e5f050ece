package org.vesper.verifyservice.page;

import java.util.List;

/**
 * Every call in what someone pasted.
 *
 * @param faults the places that hold a call, or may hold one, and could not be read
 */
public record InspectedPaste(List<Inspection> calls, List<String> faults, List<String> notes) {
    public long verified() {
        return calls.stream().filter(call -> call.verdict().verified()).count();
    }

    public long unverified() {
        return calls.size() - verified();
    }
}
