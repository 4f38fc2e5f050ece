package org.vesper.authservice.persona;

import java.net.URI;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;

/**
 * What a new trust list may let a persona have that the one before did not. Blocks are left out: they change with each
 * port, and give no entity a number until it is assigned.
 *
 * @param authorities the RespOrgs and agents that are newly listed, or have another URL or other keys
 * @param widenedAgents the agents that may vet a type of claim that they could not
 * @param issuance whether the CAs or the logs have changed
 */
record TrustChange(Set<String> authorities, Set<String> widenedAgents, boolean issuance) {
    private record Reach(String id, URI url, List<VerifyingKey> keys) {}

    static TrustChange between(TrustList before, TrustList after) {
        Set<Reach> known = reachOf(before).collect(Collectors.toSet());
        return new TrustChange(
                reachOf(after)
                        .filter(each -> !known.contains(each))
                        .map(Reach::id)
                        .collect(Collectors.toSet()),
                after.claimAgents().stream()
                        .filter(agent -> before.claimAgent(agent.id())
                                .filter(former -> former.claimTypes().containsAll(agent.claimTypes()))
                                .isEmpty())
                        .map(TrustList.ClaimAgent::id)
                        .collect(Collectors.toSet()),
                !before.cas().equals(after.cas()) || !before.logs().equals(after.logs()));
    }

    boolean isEmpty() {
        return authorities.isEmpty() && widenedAgents.isEmpty() && !issuance;
    }

    boolean concerns(String respOrg, @Nullable String claimAgent) {
        return issuance || authorities.contains(respOrg) || (claimAgent != null && authorities.contains(claimAgent));
    }

    /** An agent leaves out the types that it may not vet, so a persona cannot tell by itself that it lacks one. */
    boolean widens(@Nullable String claimAgent) {
        return claimAgent != null && widenedAgents.contains(claimAgent);
    }

    private static Stream<Reach> reachOf(TrustList list) {
        return Stream.<TrustList.TokenAuthority>concat(list.respOrgs().stream(), list.claimAgents().stream())
                .map(listed -> new Reach(listed.id(), listed.url(), listed.keys()));
    }
}
