package org.vesper.stir.verify;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Passport;

/** Decides which of the tokens that are sound in themselves belong to this call, its diversions and its dialog. */
final class CallBinding {
    private final Call call;
    private final Diversions diversions;

    CallBinding(Call call, List<Outcome> outcomes) {
        this.call = call;
        this.diversions =
                new Diversions(call, ShortLists.map(accepted(outcomes, Token::isDiversion), Outcome.Accepted::token));
    }

    static List<Outcome.Accepted> accepted(List<Outcome> outcomes, Predicate<Token> wanted) {
        List<Outcome.Accepted> found = new ArrayList<>(outcomes.size());
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Outcome.Accepted sound && wanted.test(sound.token())) {
                found.add(sound);
            }
        }
        return found;
    }

    List<Outcome> bind(List<Outcome> outcomes) {
        List<Outcome> addressed = refine(outcomes, sound -> sound.token().isDiversion() ? sound : checkParty(sound));
        return refine(addressed, sound -> {
            if (sound.token().isDiversion()) {
                return checkDiversion(sound, addressed);
            }
            if (sound.token().isThirdParty()
                    && accepted(addressed, Token::isFirstParty).isEmpty()) {
                return sound.refuse(
                        Reason.NO_FIRST_PARTY,
                        "A third party's data counts only beside a valid token from the caller's side.");
            }
            return sound;
        });
    }

    /** The number for which a first-party token proves its sender; empty if an rsp is from the wrong party. */
    Optional<String> provenNumber(Token token) {
        if (!call.isFromCallee()) {
            return Optional.ofNullable(token.base().orig().number());
        }
        boolean follow = call.isResponse() && Boolean.TRUE.equals(call.request.allowDiversion());
        return (follow ? diversions.reachedFrom(List.of(call.dest)) : List.of(call.dest))
                .stream()
                        .filter(token.base()::isFor)
                        .map(Address::number)
                        .filter(Objects::nonNull)
                        .findFirst();
    }

    private Outcome checkParty(Outcome.Accepted sound) {
        Token token = sound.token();
        Optional<String> number = provenNumber(token);
        String peer = call.request.peer();
        if (peer != null
                && token.isFirstParty()
                && number.filter(proven -> !sound.credential().peerFor(proven).equals(peer))
                        .isPresent()) {
            return sound.refuse(
                    Reason.PEER_MISMATCH, "The signer is not the party with whom the dialog was established.");
        }
        if (call.isFromCallee()) {
            return number.isPresent() ? sound : forAnother(sound);
        }
        List<Address> dialled = token.base().dest();
        if (diversions.holds(dialled, call.dest) || diversions.endAt(dialled, call.dest)) {
            return sound;
        }
        return switch (leadsToAddressee(dialled) ? call.retargeted : Retargeted.FAIL) {
            case PASS -> sound;
            case FAIL -> forAnother(sound);
            case UNVALIDATED -> retargeted(sound);
        };
    }

    private Outcome checkDiversion(Outcome.Accepted sound, List<Outcome> addressed) {
        Address from = sound.token().divertedFrom(call);
        List<Address> dialled = call.isResponse()
                ? List.of(call.dest)
                : accepted(addressed, Token::isFirstParty).stream()
                        .flatMap(first -> first.token().base().dest().stream())
                        .toList();
        if (diversions.lead(dialled, from)) {
            boolean excused = call.isResponse() || (call.retargeted == Retargeted.PASS && leadsToAddressee(dialled));
            return excused || diversions.endAt(sound.token().base().dest(), call.dest) ? sound : forAnother(sound);
        } else if (diversions.lead(dialledBy(addressed, Reason.RETARGETED), from)) {
            return retargeted(sound);
        } else if (diversions.lead(dialledBy(addressed, Reason.UNSUPPORTED_PPT), from)) {
            return sound.refuse(Reason.UNSUPPORTED_PPT, "The token diverts one whose type is not supported.");
        }
        return sound.refuse(
                Reason.BROKEN_DIVERSION,
                "The token diverts the call from " + from + ", and no valid token brings it there.");
    }

    private boolean leadsToAddressee(List<Address> dialled) {
        return call.to != null && diversions.lead(dialled, call.to);
    }

    /** The destinations of the tokens that were refused for this reason. */
    private List<Address> dialledBy(List<Outcome> outcomes, Reason reason) {
        List<Address> dialled = new ArrayList<>();
        for (Outcome outcome : outcomes) {
            if (outcome instanceof Outcome.Refused refused
                    && refused.rejection().reason() == reason) {
                Optional.ofNullable(refused.passport()).map(this::destOf).ifPresent(dialled::addAll);
            }
        }
        return dialled;
    }

    private List<Address> destOf(Passport passport) {
        try {
            return BaseClaims.read(passport.claims(), call::number).dest();
        } catch (UnreadableException e) {
            return List.of();
        }
    }

    private Outcome forAnother(Outcome.Accepted sound) {
        return sound.refuse(
                Reason.DEST_MISMATCH,
                "The token is for " + destinationsOf(sound) + ", and this call is to " + call.dest
                        + ", with no accepted diversion between them.");
    }

    private Outcome retargeted(Outcome.Accepted sound) {
        return sound.refuse(
                Reason.RETARGETED,
                "The token is for " + destinationsOf(sound) + ", and the call that was addressed to " + call.to
                        + " now goes to " + call.dest
                        + ". No div token explains that. A network may have forwarded or translated it, or the token is replayed.");
    }

    private static String destinationsOf(Outcome.Accepted sound) {
        return sound.token().base().dest().stream().map(Address::toString).collect(Collectors.joining(", "));
    }

    private static List<Outcome> refine(List<Outcome> outcomes, Function<Outcome.Accepted, Outcome> check) {
        return ShortLists.map(
                outcomes, outcome -> outcome instanceof Outcome.Accepted sound ? check.apply(sound) : outcome);
    }
}
