package org.vesper.ca.revocation;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;

/**
 * A certificate whose tokens the CA has forgotten, and what can be told of them from the certificate itself.
 *
 * @param holderMark of a delegate certificate: the hash by which its entity can be recognised
 * @param carrier of a SHAKEN certificate
 * @param respOrg the one that had all of its numbers when it was adopted, if one had
 * @param loggedAt its tokens are no newer than this
 */
record Adopted(
        String serial,
        TnAuthList scope,
        @Nullable String holderMark,
        @Nullable String carrier,
        @Nullable String respOrg,
        List<String> claimTypes,
        Instant loggedAt,
        Instant notAfter) {
    /** Of a release, a vetting or an SPC only an event tells. While that is under way, older tokens are still taken. */
    private static final Duration LONGEST_DOUBT = TokenValidator.MAX_AGE;

    /** A change of the trust list stops an issuance as soon as the CA has polled the list. */
    private static final Duration LIST_LAG = Duration.ofMinutes(1);

    static Adopted of(Certificate certificate, Instant loggedAt, TrustList list) {
        TnAuthList scope = certificate.tnAuthList().orElseThrow();
        boolean delegate = scope.spcs().isEmpty();
        return new Adopted(
                certificate.serial().toString(16),
                scope,
                DelegateSubject.marksIn(certificate.subjectName()).stream()
                        .findFirst()
                        .orElse(null),
                delegate
                        ? null
                        : certificate.subjectValues(BCStyle.O).stream()
                                .findFirst()
                                .orElse(null),
                list.respOrgs().stream()
                        .filter(listed -> delegate && listed.holds(scope.numbers()))
                        .map(TrustList.RespOrg::id)
                        .findFirst()
                        .orElse(null),
                certificate.claimConstraints().stream()
                        .flatMap(permitted -> TokenValidator.claimTypesIn(permitted).stream())
                        .toList(),
                loggedAt,
                certificate.notAfter());
    }

    boolean isBackedBy(TrustList list) {
        return carrier == null ? respOrg != null : !list.suspended().contains(carrier);
    }

    boolean belongsTo(String entity) {
        return entity.equals(carrier)
                || DelegateSubject.mark(entity, scope.der()).equals(holderMark);
    }

    /**
     * What it may have lost. A loss that is only possible never counts as the end of its calls.
     *
     * @param vetted for the end of a vetting, the entities that are known to have used it
     */
    Optional<Loss> lossBy(Withdrawal withdrawal, List<String> vetted, TrustList list) {
        Authority ended = withdrawal.authority();
        if (loggedAt.isAfter(withdrawal.at().plus(doubtAfter(ended)))) {
            return Optional.empty();
        } else if (mayHoldBy(ended)) {
            return Optional.of(new Loss(serial, ended, ended.key() == null && loggedAt.isBefore(withdrawal.at())));
        }
        return mayClaimBy(ended, vetted, list) ? Optional.of(new Loss(serial, ended, false)) : Optional.empty();
    }

    /** For how long after its end the CA may still have issued this certificate on that authority. */
    private Duration doubtAfter(Authority ended) {
        String entity = ended.entity();
        if (ended.numbers() != null && entity != null) {
            // The number's next holder is spared.
            return belongsTo(entity) ? LONGEST_DOUBT : Duration.ZERO;
        }
        return ended.basis() != null ? LONGEST_DOUBT : LIST_LAG;
    }

    private boolean mayHoldBy(Authority ended) {
        NumberRange numbers = ended.numbers();
        if (carrier != null) {
            return ended.issuer().equals(TrustList.ADMINISTRATOR)
                    && (ended.entity() == null || carrier.equals(ended.entity()))
                    && (ended.basis() == null || scope.spcs().contains(ended.basis()));
        } else if (numbers == null) {
            return ended.issuer().equals(respOrg) && ended.basis() == null && ended.claimType() == null;
        }
        // A port names no entity. It counts whoever lost the numbers, since the adoption may have come after it.
        return (ended.entity() == null || ended.issuer().equals(respOrg))
                && scope.numbers().stream()
                        .anyMatch(own -> own.intersection(numbers).isPresent());
    }

    /** A certificate does not name its Claim Agent, and a suspended participant is off the list whatever its kind. */
    private boolean mayClaimBy(Authority ended, List<String> vetted, TrustList list) {
        return !claimTypes.isEmpty()
                && ended.entity() == null
                && ended.numbers() == null
                && !ended.issuer().equals(TrustList.ADMINISTRATOR)
                && list.respOrg(ended.issuer()).isEmpty()
                && (ended.claimType() == null || claimTypes.contains(ended.claimType()))
                && (vetted.isEmpty() || vetted.stream().anyMatch(this::belongsTo));
    }
}
