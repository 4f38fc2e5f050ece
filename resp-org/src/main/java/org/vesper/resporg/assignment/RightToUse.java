package org.vesper.resporg.assignment;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.util.List;
import org.vesper.platform.authority.TokenAccounts;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;

/** Warrants TNAuthList tokens for assigned numbers. A token account is an entity's id. */
@Singleton
class RightToUse implements TokenAccounts {
    /** More pieces than a TNAuthList can hold are of no use to anyone who asks. */
    private static final int MAX_PIECES = 100_000;

    private final Assignments assignments;
    private final Enrolments enrolments;
    private final Locks locks;
    private final Clock clock;

    RightToUse(Assignments assignments, Enrolments enrolments, Locks locks, Clock clock) {
        this.assignments = assignments;
        this.enrolments = enrolments;
        this.locks = locks;
        this.clock = clock;
    }

    @Override
    public boolean isHeldBy(String account, String entity) {
        return account.equals(entity) && enrolments.respOrgOf(entity).isPresent();
    }

    @Override
    public String hostOf(String entity) {
        return enrolments.respOrgOf(entity).orElseThrow(() -> Refusal.forbidden("The entity has been erased."));
    }

    @Override
    @Transactional
    public AuthorityToken warrant(String entity, AuthorityToken.Atc asked) {
        if (!asked.tktype().equals(AuthorityToken.TN_AUTH_LIST)) {
            throw Refusal.invalid("tktype", "A RespOrg issues tokens of the type TNAuthList only.");
        }
        TnAuthList list = Fields.read("tkvalue", () -> TnAuthList.fromDer(asked.value()));
        if (!list.spcs().isEmpty() || !list.numbers().stream().allMatch(NumberRange::isE164)) {
            throw Refusal.forbidden("A RespOrg vouches for E.164 numbers, not for an SPC or a service code.");
        }
        String respOrg = hostOf(entity);
        NumberSet blocks = new NumberSet(assignments.blocksOf(respOrg));
        locks.share(Assignments.tokenLockOf(respOrg));
        new NumberSet(assigned(respOrg, entity, list.numbers()))
                .firstUncovered(list.numbers())
                .ifPresent(numbers -> {
                    throw Refusal.forbidden("Some or all of " + numbers + " is not assigned to this entity.");
                });
        if (blocks.firstUncovered(list.numbers()).isPresent()) {
            throw Refusal.forbidden("The trust list does not give these numbers to " + respOrg
                    + ". It is suspended, or they were ported or taken back.");
        }
        return AuthorityToken.issue(respOrg, entity, asked, clock.instant());
    }

    /** The part of these numbers for which the entity can get a token. */
    List<NumberRange> stillHeld(String entity, List<NumberRange> numbers) {
        String respOrg = hostOf(entity);
        List<NumberRange> blocks = assignments.blocksOf(respOrg);
        return common(common(assigned(respOrg, entity, numbers), numbers), blocks);
    }

    private List<NumberRange> assigned(String respOrg, String entity, List<NumberRange> numbers) {
        return assignments.table().overlapping(respOrg, numbers, MAX_PIECES / Math.max(1, numbers.size())).stream()
                .filter(held -> held.entity().equals(entity))
                .map(NumberAssignment::numbers)
                .toList();
    }

    private static List<NumberRange> common(List<NumberRange> some, List<NumberRange> others) {
        return new NumberSet(new NumberSet(some)
                        .ranges().stream()
                                .flatMap(one -> others.stream().flatMap(other -> one.intersection(other).stream()))
                                .toList())
                .ranges();
    }
}
