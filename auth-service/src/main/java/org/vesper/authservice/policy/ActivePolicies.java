package org.vesper.authservice.policy;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.revision.TableCache;
import org.vesper.platform.problem.Refusal;

/** The carriers' signing policies, in memory. */
@Singleton
public class ActivePolicies extends TableCache<SwitchPolicy> {
    /** The switch of a request that names none. */
    static final String DEFAULT = "default";

    private final Map<String, Map<String, AskingSwitch>> byParty = new ConcurrentHashMap<>();
    private final Map<String, Set<String>> everNamed = new ConcurrentHashMap<>();

    ActivePolicies(SwitchPolicyTable table) {
        super(table);
    }

    /** Once a carrier has policies, a switch that has none signs nothing: a misspelt name must not widen what it may say. */
    public AskingSwitch find(String party, @Nullable String name) {
        Map<String, AskingSwitch> policies = byParty.getOrDefault(party, Map.of());
        if (policies.isEmpty()) {
            return new AskingSwitch(party, DEFAULT, null);
        }
        return Optional.ofNullable(policies.get(requireNonNullElse(name, DEFAULT)))
                .orElseThrow(() -> Refusal.invalid(
                        "switch",
                        party + " has no signing policy for the switch " + requireNonNullElse(name, DEFAULT)
                                + ". Set one with PUT /v1/switches/{name}, or name another switch."));
    }

    public boolean has(String party, String name) {
        return byParty.getOrDefault(party, Map.of()).containsKey(name);
    }

    /** Every name under which the party may have signed. */
    public List<String> namesOf(String party) {
        return Stream.concat(Stream.of(DEFAULT), everNamed.getOrDefault(party, Set.of()).stream())
                .toList();
    }

    @Override
    protected void apply(SwitchPolicy row) {
        everNamed
                .computeIfAbsent(row.party(), party -> ConcurrentHashMap.newKeySet())
                .add(row.name());
        byParty.computeIfAbsent(row.party(), party -> new ConcurrentHashMap<>())
                .compute(
                        row.name(),
                        (name, former) -> Optional.ofNullable(row.policy())
                                .map(policy -> new AskingSwitch(row.party(), name, policy))
                                .orElse(null));
    }
}
