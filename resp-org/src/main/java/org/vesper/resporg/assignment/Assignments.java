package org.vesper.resporg.assignment;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.authority.AuthorityKeys;
import org.vesper.platform.authority.TokenAccounts;
import org.vesper.platform.event.DomainEvent;
import org.vesper.platform.event.Outbox;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.TrustSource;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;

/** Assigns numbers, and warrants TNAuthList tokens for those assigned. A token account is an entity's id. */
@Singleton
class Assignments implements TokenAccounts {
    private final TrustSource trust;
    private final AuthorityKeys keys;
    private final Outbox outbox;
    private final Locks locks;
    private final Clock clock;

    Assignments(TrustSource trust, AuthorityKeys keys, Outbox outbox, Locks locks, Clock clock) {
        this.trust = trust;
        this.keys = keys;
        this.outbox = outbox;
        this.locks = locks;
        this.clock = clock;
    }

    @Transactional
    Assignment assign(String respOrg, String entity, NumberRange numbers) {
        if (!Enrolment.respOrgOf(entity).equals(Optional.of(respOrg))) {
            throw Refusal.notFound("entity " + entity);
        }
        SigningKey key = listedKey(respOrg, List.of(numbers), "numbers");
        Assignment assignment = new Assignment(respOrg, entity, numbers, clock.instant());
        if (!assignment.claim(locks)) {
            throw Refusal.conflict("numbers", "Some or all of " + numbers + " is already assigned.");
        }
        outbox.add(respOrg, new DomainEvent.NumberAssigned(entity, numbers, assignment.since), key);
        return assignment;
    }

    @Override
    public boolean isHeldBy(String account, String entity) {
        return account.equals(entity) && Enrolment.respOrgOf(entity).isPresent();
    }

    @Override
    public AuthorityToken warrant(String entity, AuthorityToken.Atc asked) {
        if (!asked.tktype().equals(AuthorityToken.TN_AUTH_LIST)) {
            throw Refusal.invalid("tktype", "A RespOrg issues tokens of the type TNAuthList only.");
        }
        TnAuthList list = Fields.read("tkvalue", () -> TnAuthList.fromDer(asked.value()));
        if (!list.spcs().isEmpty()) {
            throw Refusal.forbidden("A RespOrg vouches for numbers, not for an SPC.");
        }
        for (NumberRange numbers : list.numbers()) {
            if (!isAssignedTo(entity, numbers)) {
                throw Refusal.forbidden("Some or all of " + numbers + " is not assigned to this entity.");
            }
        }
        String respOrg = Enrolment.respOrgOf(entity).orElseThrow();
        listedKey(respOrg, list.numbers(), "tkvalue");
        return AuthorityToken.issue(respOrg, entity, asked, null, clock.instant());
    }

    private static boolean isAssignedTo(String entity, NumberRange numbers) {
        return numbers.start().chars().allMatch(Character::isDigit)
                && new NumberSet(Assignment.overlapping(numbers).stream()
                                .filter(held -> held.entity.equals(entity))
                                .map(Assignment::numbers)
                                .toList())
                        .covers(numbers);
    }

    /** The RespOrg's key, provided that others will believe what it signs about these numbers. */
    private SigningKey listedKey(String respOrg, List<NumberRange> numbers, String field) {
        SigningKey key = keys.of(respOrg);
        return trust.find(list -> list.respOrg(respOrg)
                        .filter(listed -> listed.keys().contains(key.publicKey())
                                && new NumberSet(listed.blocks())
                                        .firstUncovered(numbers)
                                        .isEmpty())
                        .map(listed -> key))
                .orElseThrow(() -> Refusal.unprocessable(
                        field,
                        "The trust list does not give " + TnAuthList.ofNumbers(numbers) + " to " + respOrg
                                + " and its key. Ask the Number Administrator to allocate them."));
    }
}
