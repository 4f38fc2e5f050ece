package org.vesper.platform.trustlist;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigInteger;
import java.net.URI;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Date;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bouncycastle.asn1.ASN1Integer;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.x509.Extension;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.verify.TrustAnchors;

/**
 * Keeps a copy of the trust list and the CRLs that it names. A bad, older or expired answer changes nothing, and with
 * a state folder the last good copies outlive a restart.
 */
public final class TrustFollower {
    /** What is trusted at one moment. It is replaced whole, and only when something in it has changed. */
    public record Trust(TrustList list, List<X509CRL> crls) {
        public TrustAnchors anchors(List<X509CRL> configuredCrls) {
            return TrustAnchors.of(
                    list,
                    new Revocations(Stream.concat(crls.stream(), configuredCrls.stream())
                            .toList()));
        }

        /** The CRLs that are named and not at hand, or are past their next update. The latter stay in force. */
        public long overdueCrls(Instant now) {
            long named = list.cas().stream()
                    .flatMap(ca -> ca.crls().stream())
                    .distinct()
                    .count();
            return named
                    - crls.stream()
                            .filter(crl -> crl.getNextUpdate() == null
                                    || crl.getNextUpdate().toInstant().isAfter(now))
                            .count();
        }
    }

    // thisUpdate counts whole seconds, in which there can be several revocations.
    private static final Comparator<X509CRL> NEWER_LAST = Comparator.<X509CRL, Date>comparing(X509CRL::getThisUpdate)
            .thenComparing(crl -> Optional.ofNullable(crl.getExtensionValue(Extension.cRLNumber.getId()))
                    .map(wrapped -> ASN1Integer.getInstance(
                                    ASN1OctetString.getInstance(wrapped).getOctets())
                            .getValue())
                    .orElse(BigInteger.ZERO));

    private final URI url;
    private final FollowedDocument<TrustList> list;
    private final Map<TrustList.Crl, FollowedDocument<X509CRL>> crls = new HashMap<>();
    private final GuardedClient client;
    private final @Nullable Path stateFolder;
    private volatile @Nullable Trust current;
    private volatile boolean reachedAdministrator;

    public TrustFollower(
            URI url,
            List<VerifyingKey> administratorKeys,
            GuardedClient client,
            @Nullable Path stateFolder,
            Clock clock) {
        this.url = url;
        this.client = client;
        this.stateFolder = stateFolder;
        this.list = new FollowedDocument<>(
                url,
                client,
                stateFile("trust-list"),
                // The pinned keys count until there is a list. From then on its own keys do, so a retired one is dead.
                (held, body) -> TrustList.open(
                        new String(body.toArray(), UTF_8), held == null ? administratorKeys : held.administratorKeys()),
                (held, offered) -> {
                    if (offered.hasExpired(clock.instant()) || (held != null && offered.seq() < held.seq())) {
                        throw new UnreadableException("the list has expired, or is older than the one in force");
                    }
                });
        publish();
    }

    public Optional<Trust> current() {
        return Optional.ofNullable(current);
    }

    /** Whether the last refresh got the list, or learned that it has not changed. */
    public boolean reachedAdministrator() {
        return reachedAdministrator;
    }

    /** Asks for the list and its CRLs once. It returns a sentence for each that could not be had. */
    public synchronized List<String> refresh() {
        return refresh(crl -> true);
    }

    /** Asks for the list, and only for such CRLs as it newly names. */
    public synchronized List<String> refreshList() {
        return refresh(crl -> !crls.containsKey(crl));
    }

    private List<String> refresh(Predicate<TrustList.Crl> wanted) {
        List<String> faults = new ArrayList<>();
        list.refresh().join().ifPresent(fault -> faults.add("The trust list at " + url + " was not taken: " + fault));
        boolean reached = faults.isEmpty();
        Map<URI, CompletableFuture<Optional<String>>> fetches = new LinkedHashMap<>();
        namedCrls().stream()
                .filter(wanted)
                .forEach(crl -> fetches.merge(
                        crl.url(),
                        follow(crl).refresh(),
                        (first, second) -> first.thenCombine(second, (a, b) -> a.or(() -> b))));
        fetches.forEach((at, fetch) ->
                fetch.join().ifPresent(fault -> faults.add("The CRL at " + at + " was not taken: " + fault)));
        publish();
        reachedAdministrator = reached;
        return faults;
    }

    private List<TrustList.Crl> namedCrls() {
        return list.held().stream()
                .flatMap(held -> held.cas().stream())
                .flatMap(ca -> ca.crls().stream())
                .distinct()
                .toList();
    }

    private void publish() {
        List<TrustList.Crl> named = namedCrls();
        crls.keySet().retainAll(named);
        List<X509CRL> atHand =
                named.stream().flatMap(crl -> follow(crl).held().stream()).toList();
        list.held()
                .map(held -> new Trust(held, atHand))
                .filter(trust -> !trust.equals(current))
                .ifPresent(trust -> current = trust);
    }

    private FollowedDocument<X509CRL> follow(TrustList.Crl named) {
        return crls.computeIfAbsent(
                named,
                unused -> new FollowedDocument<>(
                        named.url(),
                        client,
                        stateFile("crl-"
                                + Hash.sha256(Bytes.utf8(named.url().toString())
                                                .concat(named.signer().publicKey()))
                                        .hex()),
                        (held, body) -> signedCrl(body, named.signer()),
                        (held, offered) -> {
                            if (held != null && NEWER_LAST.compare(offered, held) < 0) {
                                throw new UnreadableException("it is older than the one in force");
                            }
                        }));
    }

    private static X509CRL signedCrl(Bytes body, Certificate signer) {
        X509CRL crl = Revocations.readCrls(body).get(0);
        try {
            crl.verify(signer.toJava().getPublicKey());
            return crl;
        } catch (GeneralSecurityException e) {
            throw new UnreadableException("it is not signed by the signer that the trust list names", e);
        }
    }

    private @Nullable Path stateFile(String name) {
        return stateFolder == null ? null : stateFolder.resolve(name + ".json");
    }
}
