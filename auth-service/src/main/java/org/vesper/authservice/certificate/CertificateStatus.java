package org.vesper.authservice.certificate;

import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.vesper.platform.trust.FollowedTrust;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.TrustAnchors;

/** Whether verifiers still accept a certificate that was good when it came, and will for the time that a call takes. */
@Singleton
public class CertificateStatus {
    /** A token that is signed in a certificate's last moments would be verified after them, and marked as forged. */
    private static final Duration BEFORE_EXPIRY = Duration.ofSeconds(2);

    /** This is shorter, because a verifier also takes time to fetch the CRL. */
    private static final Duration BEFORE_REVOCATION = Duration.ofSeconds(1);

    private record View(
            TrustList list, Revocations revocations, Set<Bytes> logs, Map<List<Certificate>, Optional<String>> cas) {}

    private final Supplier<Optional<View>> view;
    private final NoticeFeeds notices;

    CertificateStatus(FollowedTrust followed, NoticeFeeds notices) {
        this.view = followed.derived(trust -> viewOf(trust.list(), trust.anchors(List.of())));
        this.notices = notices;
    }

    public boolean isRevoked(List<Certificate> chain) {
        return view.get()
                .filter(trust -> chain.stream().anyMatch(trust.revocations()::lists))
                .isPresent();
    }

    /** The reason that a verifier would give. It costs a few look-ups in memory, so it is asked for every call. */
    public Optional<Reason> faultOf(List<Certificate> chain, Set<Bytes> loggedBy, Instant now) {
        return faultBy(now.plus(BEFORE_REVOCATION), chain, loggedBy)
                .or(() -> Optional.of(Reason.CERTIFICATE_EXPIRED)
                        .filter(unused -> chain.get(0).notAfter().isBefore(now.plus(BEFORE_EXPIRY))));
    }

    /** Whether it will not last until it expires: verifiers refuse it already, or its CA has given notice. */
    public boolean needsReplacing(List<Certificate> chain, Set<Bytes> loggedBy) {
        return faultBy(Instant.MAX, chain, loggedBy).isPresent();
    }

    /** The id of the listed CA under whose roots the chain is. */
    public Optional<String> caOf(List<Certificate> chain) {
        List<Certificate> issuers = chain.size() > 1 ? chain.subList(1, chain.size()) : chain;
        return view.get()
                .flatMap(trust -> trust.cas().computeIfAbsent(issuers, unused -> search(trust.list(), issuers)));
    }

    private Optional<Reason> faultBy(Instant time, List<Certificate> chain, Set<Bytes> loggedBy) {
        return view.get().map(trust -> {
            Optional<String> ca = caOf(chain);
            if (isRevoked(chain)
                    || ca.flatMap(id -> notices.revocationOf(id, chain.get(0)))
                            .filter(at -> !at.isAfter(time))
                            .isPresent()) {
                return Reason.CERTIFICATE_REVOKED;
            } else if (ca.isEmpty()) {
                return Reason.UNTRUSTED_CERTIFICATE;
            }
            return Collections.disjoint(loggedBy, trust.logs()) ? Reason.NOT_LOGGED : null;
        });
    }

    /** Two CAs may share a root. The one that lists the issuer as the signer of a CRL is the one that would revoke. */
    private Optional<String> search(TrustList list, List<Certificate> issuers) {
        Optional<String> found = list.cas().stream()
                .filter(ca -> !new PathBuilder(ca.roots()).paths(issuers).isEmpty())
                .max(Comparator.comparing(ca -> ca.crls().stream().anyMatch(crl -> issuers.contains(crl.signer()))))
                .map(TrustList.Ca::id);
        // Whichever CA a certificate in use is from, its notices matter.
        found.ifPresent(notices::follow);
        return found;
    }

    private static View viewOf(TrustList list, TrustAnchors anchors) {
        return new View(
                list,
                anchors.revocations(),
                anchors.logKeys().stream().map(VerifyingKey::id).collect(Collectors.toSet()),
                new ConcurrentHashMap<>());
    }
}
