package org.vesper.e2e.lifecycle.step;

import java.util.List;
import java.util.Optional;
import org.vesper.e2e.lifecycle.model.Authority;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Vetting;

record AuthoritySteps(Group group, Dice dice) {
    Optional<Step> suspend() {
        return pick(true)
                .map(authority -> new Step(
                        "suspend " + authority,
                        change -> authority.active.set(false, change),
                        parties -> parties.authorities.suspend(authority)));
    }

    Optional<Step> reinstate() {
        return pick(false)
                .map(authority -> new Step(
                        "reinstate " + authority,
                        change -> authority.active.set(true, change),
                        parties -> parties.authorities.reinstate(authority)));
    }

    Optional<Step> rollKey() {
        return pick(true)
                .map(authority -> new Step(
                        "roll the key of " + authority,
                        change -> {},
                        parties -> parties.authorities.rollKey(authority, false)));
    }

    Optional<Step> replaceStolenKey() {
        return pick(true)
                .map(authority -> new Step(
                        "replace the stolen key of " + authority,
                        change -> {
                            authority.safeKey.interrupt(change);
                            group.certificates.stream()
                                    .filter(certificate -> certificate.restsOn(authority))
                                    .forEach(certificate -> certificate.unrevoked.set(false, change));
                        },
                        parties -> parties.authorities.rollKey(authority, true)));
    }

    Optional<Step> amendWithoutKeys() {
        return dice.pick(group.authorities())
                .map(authority -> new Step(
                        "amend " + authority + " without naming its keys",
                        change -> {},
                        parties -> parties.authorities.amendWithoutKeys(authority)));
    }

    Optional<Step> takeClaimType() {
        return dice.pick(group.agent.claimTypes.now())
                .map(taken -> allow(group.agent.claimTypes.now().stream()
                        .filter(type -> !type.equals(taken))
                        .toList()));
    }

    Optional<Step> giveClaimTypesBack() {
        return Optional.of(allow(Vetting.CLAIM_TYPES))
                .filter(unused -> !group.agent.claimTypes.now().containsAll(Vetting.CLAIM_TYPES));
    }

    private Step allow(List<String> claimTypes) {
        return new Step(
                "let the agent vet " + claimTypes,
                change -> group.agent.claimTypes.become(claimTypes, change),
                parties -> parties.authorities.allow(group.agent, claimTypes));
    }

    private Optional<Authority> pick(boolean active) {
        return dice.pick(group.authorities().stream()
                .filter(authority -> authority.active.holds() == active)
                .toList());
    }
}
