package org.vesper.authservice.persona;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;
import org.vesper.authservice.certificate.Authorities;
import org.vesper.authservice.certificate.Certified;
import org.vesper.authservice.certificate.HeaderRoom;
import org.vesper.authservice.certificate.Mandate;
import org.vesper.authservice.certificate.Proof;
import org.vesper.authservice.certificate.Vetting;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/**
 * One attempt to give a persona the certificates that its authority warrants now. It keeps those that are sound and
 * orders what is missing, so an attempt that finds nothing changed costs the CA and the log nothing.
 */
final class Certification {
    /** A revocation leaves a few seconds. The number must not be lost while an agent takes its time over the name. */
    private static final Duration PATIENCE_UNDER_NOTICE = Duration.ofSeconds(2);

    record Outcome(PersonaState state, Optional<Shortfall> shortfall) {}

    private final Certifications tools;
    private final String id;
    private final Mandate mandate;
    private final SoftwareKey accountKey;
    private final Optional<String> accustomedCa;

    Certification(
            Certifications tools, String id, Mandate mandate, SoftwareKey accountKey, Optional<String> accustomedCa) {
        this.tools = tools;
        this.id = id;
        this.mandate = mandate;
        this.accountKey = accountKey;
        this.accustomedCa = accustomedCa;
    }

    /** For an entity that waits for the answer: all that it asked for, or a refusal before anything is ordered. */
    List<KeyedCertificate> whole() {
        List<Proof> proofs = prove(mandate.numbers());
        return order(proofs, tools.authorities.vetting(mandate, accountKey.publicKey(), Authorities.PATIENCE));
    }

    /**
     * As much as can be had. Trouble with the claims costs the name, and never the numbers.
     *
     * @param keep whether a certificate that is sound may stay
     */
    Outcome renew(PersonaState state, boolean keep) {
        List<NumberRange> held = tools.authorities.held(mandate);
        if (held.isEmpty()) {
            return new Outcome(
                    state.with(state.certificates(), held),
                    Optional.of(new Shortfall("The entity no longer holds any of the persona's numbers.", false)));
        }
        NumberSet stillHeld = new NumberSet(held);
        Instant now = tools.clock.instant();
        List<KeyedCertificate> sound = state.certificates().stream()
                .filter(each -> keep && tools.isUsable(each) && !tools.needsReplacing(each))
                .filter(each ->
                        stillHeld.firstUncovered(each.certified().numbers()).isEmpty())
                .toList();
        Named named = named(state, held, sound);
        List<KeyedCertificate> certificates = new ArrayList<>(named.certificates());
        if (!named.lasts(now)) {
            certificates.addAll(cover(
                    held,
                    sound.stream()
                            .filter(each -> !each.certified().hasClaims() && each.isFreshAt(now))
                            .toList(),
                    Optional.empty()));
        }
        PersonaState renewed = state.with(certificates, held);
        return new Outcome(
                renewed,
                named.shortfall()
                        .or(() -> renewed.firstLostRange()
                                .map(lost -> new Shortfall("The entity no longer holds " + lost + ".", false))));
    }

    /** The certificates that have claims. Unless they last, others without claims must stand behind them. */
    private record Named(List<KeyedCertificate> certificates, Optional<Shortfall> shortfall) {
        boolean lasts(Instant now) {
            return shortfall.isEmpty()
                    && !certificates.isEmpty()
                    && certificates.stream().allMatch(each -> each.isFreshAt(now));
        }
    }

    private Named named(PersonaState state, List<NumberRange> held, List<KeyedCertificate> sound) {
        List<KeyedCertificate> former = state.certificates().stream()
                .filter(each -> each.certified().hasClaims() && tools.isUsable(each))
                .toList();
        Optional<Vetting> vetting;
        try {
            vetting = tools.authorities.vetting(
                    mandate,
                    accountKey.publicKey(),
                    former.stream().anyMatch(tools::needsReplacing) ? PATIENCE_UNDER_NOTICE : Authorities.PATIENCE);
        } catch (Refusal e) {
            return e.problem().status() == 422 ? fallShort(List.of(), e, false) : fallShort(former, e, true);
        }
        if (vetting.isEmpty()) {
            return new Named(List.of(), Optional.empty());
        }
        List<KeyedCertificate> current = sound.stream()
                .filter(each -> each.certified().vetted().equals(vetting.get().claims()))
                .filter(each -> each.isFreshAt(tools.clock.instant())
                        || vetting.get().endsWith(each.certified().leaf()))
                .toList();
        try {
            return new Named(cover(held, current, vetting), Optional.empty());
        } catch (Refusal e) {
            // If it is the numbers that are refused, the order without claims fails too, and nothing is stored.
            return fallShort(former, e, true);
        }
    }

    private static Named fallShort(List<KeyedCertificate> kept, Refusal cause, boolean mayPass) {
        String effect = kept.isEmpty() ? "The certificate has no claims. " : "The claims were not renewed. ";
        return new Named(kept, Optional.of(new Shortfall(effect + cause.getMessage(), mayPass)));
    }

    private List<KeyedCertificate> cover(
            List<NumberRange> held, List<KeyedCertificate> sound, Optional<Vetting> vetting) {
        if (missing(held, sound).isEmpty()) {
            return sound;
        } else if (held.size() <= HeaderRoom.RANGES) {
            return order(prove(held), vetting);
        }
        // Small ones are ordered anew with what is missing, or each change would leave one more of them behind.
        List<KeyedCertificate> kept = sound.stream()
                .filter(each -> each.certified().numbers().size() > HeaderRoom.RANGES / 2)
                .toList();
        return Stream.concat(kept.stream(), order(prove(missing(held, kept)), vetting).stream())
                .toList();
    }

    private static List<NumberRange> missing(List<NumberRange> held, List<KeyedCertificate> certificates) {
        return Ranges.without(
                held,
                certificates.stream()
                        .flatMap(each -> each.certified().numbers().stream())
                        .toList());
    }

    private List<Proof> prove(List<NumberRange> numbers) {
        return Ranges.perCertificate(numbers).stream()
                .map(part -> tools.authorities.rightToUse(mandate, part, accountKey.publicKey()))
                .toList();
    }

    private List<KeyedCertificate> order(List<Proof> proofs, Optional<Vetting> vetting) {
        return proofs.stream().map(proof -> order(proof, vetting)).toList();
    }

    private KeyedCertificate order(Proof rightToUse, Optional<Vetting> vetting) {
        SoftwareKey key = SoftwareKey.generate();
        Certified certified = tools.certifier.certify(rightToUse, vetting, accountKey, key, accustomedCa);
        Instant now = tools.clock.instant();
        return new KeyedCertificate(
                tools.masterKey.sealKey(Persona.purpose(id, "key"), key),
                certified,
                // Its successor will have no claims, so there is nothing to wait for.
                vetting.filter(claims -> claims.endsWith(certified.leaf())).isPresent()
                        ? Instant.EPOCH
                        : RenewalTimes.regular(now, certified.leaf().notAfter(), ThreadLocalRandom.current()));
    }
}
