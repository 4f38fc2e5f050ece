package org.vesper.platform.settings;

import com.fasterxml.jackson.databind.node.TextNode;
import java.util.Arrays;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.verify.Retargeted;
import org.vesper.stir.verify.VerifierPolicy;

/** The names and spellings of the verifier's settings, which the service and the command share. */
public final class PolicySettings {
    private static final Map<String, BiConsumer<VerifierPolicy.Builder, String>> SETTERS = Map.ofEntries(
            Map.entry("freshness", (policy, text) -> policy.freshness(Durations.parse(text))),
            Map.entry("max-lifetime", (policy, text) -> policy.maxLifetime(Durations.parse(text))),
            Map.entry("required-scts", (policy, text) -> policy.requiredScts(count(text))),
            Map.entry("allow-unlogged", (policy, text) -> policy.allowUnlogged(flag(text))),
            Map.entry("allow-spc-in-responses", (policy, text) -> policy.allowSpcInResponses(flag(text))),
            Map.entry("allow-unconstrained-rcd", (policy, text) -> policy.allowUnconstrainedRcd(flag(text))),
            Map.entry(
                    "retargeted", (policy, text) -> policy.retargeted(Json.read(new TextNode(text), Retargeted.class))),
            Map.entry("attestations", (policy, text) -> policy.attestations(list(text))),
            Map.entry("region", (policy, text) -> policy.diallingPlan(DiallingPlan.of(text))),
            Map.entry("third-parties", (policy, text) -> policy.thirdParties(list(text))),
            Map.entry("priority-carriers", (policy, text) -> policy.priorityCarriers(list(text))),
            Map.entry(
                    "connected-destinations",
                    (policy, text) -> policy.connectedDestinations(
                            list(text).stream().map(PolicySettings::range).toList())),
            Map.entry("max-header-length", (policy, text) -> policy.maxHeaderLength(count(text))),
            Map.entry("max-headers", (policy, text) -> policy.maxHeaders(count(text))),
            Map.entry("max-chain", (policy, text) -> policy.maxChain(count(text))));

    private PolicySettings() {}

    public static Set<String> names() {
        return new TreeSet<>(SETTERS.keySet());
    }

    /** The strict policy with these settings applied. An unknown name or a bad value is refused by name. */
    public static VerifierPolicy read(Map<String, String> settings) {
        VerifierPolicy.Builder policy = VerifierPolicy.builder();
        settings.forEach((name, value) -> {
            BiConsumer<VerifierPolicy.Builder, String> setter = SETTERS.get(name);
            if (setter == null) {
                throw new UnreadableException(
                        "there is no setting " + name + "; the settings are " + String.join(", ", names()));
            }
            try {
                setter.accept(policy, value.strip());
            } catch (IllegalArgumentException e) {
                throw new UnreadableException("the setting " + name + " is unusable: " + e.getMessage(), e);
            }
        });
        return policy.build();
    }

    private static int count(String text) {
        if (!text.matches("[1-9]\\d{0,8}")) {
            throw new UnreadableException("write a whole number above 0");
        }
        return Integer.parseInt(text);
    }

    private static boolean flag(String text) {
        if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
            throw new UnreadableException("write true or false");
        }
        return Boolean.parseBoolean(text);
    }

    private static Set<String> list(String text) {
        return Arrays.stream(text.split(",", -1))
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .collect(Collectors.toSet());
    }

    private static NumberRange range(String text) {
        String[] parts = text.split("/", 2);
        return NumberRange.parse(parts[0], parts.length == 2 ? (long) count(parts[1]) : 1L);
    }
}
