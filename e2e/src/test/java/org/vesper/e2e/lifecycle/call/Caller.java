package org.vesper.e2e.lifecycle.call;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vesper.e2e.lifecycle.model.Entity;
import org.vesper.e2e.lifecycle.model.Group;
import org.vesper.e2e.lifecycle.model.Moment;
import org.vesper.e2e.lifecycle.model.OwnCall;
import org.vesper.e2e.lifecycle.model.OwnCertificate;
import org.vesper.e2e.lifecycle.real.CallPlane;
import org.vesper.e2e.lifecycle.real.Parties;
import org.vesper.platform.client.ApiException;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;

/** Calls on each of a group's lines in turn, and has every call judged. It is for one thread at a time. */
public final class Caller {
    /** A revoked certificate of the test's own is tried in every round for so many bounds, and then only at the end. */
    private static final int BOUNDS_WATCHED = 3;

    private final Group group;
    private final Parties parties;
    private final CallPlane plane;
    private final Findings findings;
    private final Duration bound;
    private final Clock clock;
    private final Map<Line, Judge> judges = new HashMap<>();
    private final Deque<Line> round = new ArrayDeque<>();

    public Caller(Group group, Parties parties, CallPlane plane, Findings findings, Duration bound, Clock clock) {
        this.group = group;
        this.parties = parties;
        this.plane = plane;
        this.findings = findings;
        this.bound = bound;
        this.clock = clock;
    }

    public void callNext() {
        if (round.isEmpty()) {
            round.addAll(lines(false));
        }
        Optional.ofNullable(round.poll()).ifPresent(this::call);
    }

    /** Also on the lines that have long been dead, or that no persona has ever listed. */
    public void callOnEveryLine(Runnable between) {
        for (Line line : lines(true)) {
            call(line);
            between.run();
        }
    }

    private List<Line> lines(boolean all) {
        Instant now = clock.instant();
        Moment watched = new Moment(now, now, bound.multipliedBy(BOUNDS_WATCHED));
        List<Line> lines = new ArrayList<>();
        synchronized (group) {
            for (int carrier : Group.CARRIERS) {
                Group.NUMBERS.stream()
                        .filter(number ->
                                all || group.personas.stream().anyMatch(each -> each.hasListed(carrier, number)))
                        .forEach(number -> lines.add(new Line.Signed(carrier, number)));
            }
            group.certificates.stream()
                    .filter(certificate -> all || certificate.isGood(watched).possibly())
                    .forEach(certificate -> lines.add(new Line.Own(certificate)));
        }
        return lines;
    }

    private void call(Line line) {
        if (line instanceof Line.Signed signed) {
            callThroughTheSigner(signed);
        } else if (line instanceof Line.Own own) {
            callWith(own);
        }
    }

    private void callThroughTheSigner(Line.Signed line) {
        String number = parties.numbers.number(line.number());
        Instant start = clock.instant();
        List<String> identities;
        try {
            identities = plane.sign(line.carrier(), number);
        } catch (ApiException refusal) {
            judge(line, start, Optional.of(refusal.getMessage()), Outcome.UNSIGNED);
            return;
        }
        JsonNode verdicts = plane.verify(number, identities);
        judge(
                line,
                start,
                Outcome.faultOf(verdicts.path(0))
                        .or(() -> Optional.of("a first token of another type")
                                .filter(unused ->
                                        !verdicts.at("/0/ppt").asText().equals("shaken"))),
                identities.size() > 1 ? Outcome.of(verdicts.path(1), holderOf(identities.get(1))) : Outcome.UNSIGNED);
    }

    private void callWith(Line.Own line) {
        OwnCertificate certificate = line.certificate();
        Instant start = clock.instant();
        parties.certificates.sign(certificate).ifPresent(identities -> {
            JsonNode verdicts = plane.verify(parties.numbers.number(certificate.number), identities);
            Outcome outcome = Outcome.of(verdicts.path(0), Optional.of(certificate.entity));
            Moment moment = new Moment(start, clock.instant(), bound);
            record(line, judge -> judge.of(new OwnCall(certificate, moment), moment, outcome));
        });
    }

    private void judge(Line.Signed line, Instant start, Optional<String> carrierFault, Outcome outcome) {
        Moment moment = new Moment(start, clock.instant(), bound);
        record(line, judge -> judge.ofSigned(line.carrier(), line.number(), moment, carrierFault, outcome));
    }

    private void record(Line line, Function<Judge, Judgement> judging) {
        synchronized (group) {
            findings.add(line, judging.apply(judges.computeIfAbsent(line, unused -> new Judge(group))));
        }
    }

    private Optional<Entity> holderOf(String identity) {
        String leaf = Jws.parse(identity.substring(0, identity.indexOf(';')))
                .header()
                .at("/x5c/0")
                .asText();
        return parties.numbers.holderOf(Certificate.fromDer(Bytes.fromBase64(leaf)));
    }
}
