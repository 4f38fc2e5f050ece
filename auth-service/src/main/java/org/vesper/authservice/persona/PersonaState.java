package org.vesper.authservice.persona;

import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.Mandate;
import org.vesper.stir.number.NumberRange;

/**
 * Everything about a persona that is stored sealed. The keys are sealed once more by themselves, so that no record in
 * memory has a private key in it. The first certificate has members of its own, where release 1 looks for it.
 *
 * @param switches the parties that may sign for it
 * @param richDataInResponses whether its claims also go to those who call it
 * @param further for numbers that the first certificate has no room for, or to take over when its claims end
 * @param held what the RespOrg last said is left of the mandate's numbers; absent in what release 1 stored
 */
record PersonaState(
        Mandate mandate,
        List<String> switches,
        boolean richDataInResponses,
        String sealedAccountKey,
        String sealedKey,
        Certified certified,
        @Nullable Instant renewAt,
        @Nullable List<KeyedCertificate> further,
        @Nullable List<NumberRange> held) {

    static PersonaState of(
            PersonaTerms terms, String sealedAccountKey, List<KeyedCertificate> certificates, List<NumberRange> held) {
        KeyedCertificate first = certificates.get(0);
        return new PersonaState(
                terms.mandate(),
                terms.switches(),
                terms.richDataInResponses(),
                sealedAccountKey,
                first.sealedKey(),
                first.certified(),
                first.renewAt(),
                certificates.subList(1, certificates.size()),
                held);
    }

    PersonaTerms terms() {
        return new PersonaTerms(mandate, switches, richDataInResponses);
    }

    /** A call is signed with the first of these that has its number and no fault. */
    List<KeyedCertificate> certificates() {
        return Stream.concat(
                        Stream.of(new KeyedCertificate(sealedKey, certified, renewAt)),
                        Stream.ofNullable(further).flatMap(List::stream))
                .toList();
    }

    /** Whether the entity holds none of the persona's numbers any more. */
    boolean hasLapsed() {
        return held != null && held.isEmpty();
    }

    /** Those that it signs for or, once it has lapsed, last did. */
    List<NumberRange> numbers() {
        return held == null || held.isEmpty() ? certified.numbers() : held;
    }

    Optional<NumberRange> firstLostRange() {
        return Ranges.without(mandate.numbers(), hasLapsed() ? List.of() : numbers()).stream()
                .findFirst();
    }

    PersonaState with(List<KeyedCertificate> certificates, List<NumberRange> stillHeld) {
        return of(terms(), sealedAccountKey, certificates, stillHeld);
    }

    PersonaState with(PersonaTerms terms) {
        return of(terms, sealedAccountKey, certificates(), hasLapsed() ? List.of() : numbers());
    }

    /** When a certificate next needs attention. A persona that has lapsed has none to keep. */
    Optional<Instant> nextLook(Instant now) {
        List<KeyedCertificate> all = hasLapsed() ? List.of() : certificates();
        boolean hasSuccessor = all.stream().anyMatch(each -> !each.certified().hasClaims());
        return all.stream()
                // One that only keeps the name until it expires is dropped then.
                .map(each -> each.certified().hasClaims() && hasSuccessor
                        ? each.certified().leaf().notAfter()
                        : requireNonNullElse(each.renewAt(), now))
                .map(time -> time.isBefore(now) ? now : time)
                .min(Comparator.naturalOrder());
    }
}
