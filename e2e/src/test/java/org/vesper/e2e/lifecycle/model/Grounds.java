package org.vesper.e2e.lifecycle.model;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A set that changes. The membership of each element is a ground of its own. */
public final class Grounds<T> {
    // In the order of insertion, so that what is drawn from it depends on the seed alone.
    private final Map<T, Ground> members = new LinkedHashMap<>();

    public List<T> now() {
        return ever().stream().filter(this::has).toList();
    }

    public List<T> ever() {
        return List.copyOf(members.keySet());
    }

    public boolean has(T element) {
        return members.containsKey(element) && members.get(element).holds();
    }

    public void set(Collection<T> elements, boolean member, Change change) {
        elements.forEach(element ->
                members.computeIfAbsent(element, unused -> Ground.absent()).set(member, change));
    }

    public void become(Collection<T> elements, Change change) {
        set(now().stream().filter(each -> !elements.contains(each)).toList(), false, change);
        set(elements, true, change);
    }

    public Belief at(T element, Moment call) {
        return members.getOrDefault(element, Ground.absent()).at(call);
    }
}
