package org.vesper.numberingadmin.revocation;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigInteger;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.cert.X509CRL;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.trust.TrustList;

/** What one CA has revoked, from its CRLs, and what it is about to revoke, from its renewal notices. */
final class FollowedCa implements AutoCloseable {
    private static final Logger LOG = Logger.getLogger(FollowedCa.class);
    private static final GuardedClient.Budget BUDGET = new GuardedClient.Budget(Duration.ofSeconds(5), 32 << 20);

    /** By then a CRL has the certificate. */
    private static final Duration NOTICE_MEMORY = Duration.ofMinutes(10);

    private static final int MAX_NOTICES = 1_000_000;
    private static final Duration DIRECTORY_PAUSE = Duration.ofSeconds(10);

    private record Fetched(@Nullable String entityTag, X509CRL crl) {}

    private final TrustList.Ca ca;
    private final Clock clock;
    private final GuardedClient client;
    private final Map<TrustList.Crl, Fetched> crls = new ConcurrentHashMap<>();
    private final Map<BigInteger, Instant> noticed = new ConcurrentHashMap<>();
    private CompletableFuture<Boolean> polling = CompletableFuture.completedFuture(true);
    private Instant nextDirectory = Instant.MIN;
    private volatile @Nullable String feed;
    private volatile long cursor;
    private volatile boolean failing;

    FollowedCa(TrustList.Ca ca, Clock clock) {
        this.ca = ca;
        this.clock = clock;
        // The administrator registered these origins. The client that sends webhooks must stay closed to them.
        this.client = new GuardedClient(FetchRules.trusting(
                Stream.concat(Stream.ofNullable(ca.url()), ca.crls().stream().map(TrustList.Crl::url))
                        .toList()));
    }

    boolean hasWithdrawn(BigInteger serial) {
        return noticed.containsKey(serial)
                || crls.values().stream().anyMatch(held -> held.crl().getRevokedCertificate(serial) != null);
    }

    /** Starts a poll unless one is under way. It gives false if anything was not read, and what was known stays known. */
    synchronized CompletableFuture<Boolean> poll() {
        if (polling.isDone()) {
            polling = CompletableFuture.allOf(
                            Stream.concat(ca.crls().stream().map(this::fetch), Stream.of(fetchNotices()))
                                    .toArray(CompletableFuture<?>[]::new))
                    .handle((unused, failure) -> {
                        if (failure != null && !failing) {
                            LOG.warn("The revocations of " + ca.id() + " were not read: " + failure.getMessage());
                        }
                        failing = failure != null;
                        return !failing;
                    });
        }
        return polling;
    }

    private CompletableFuture<Void> fetch(TrustList.Crl named) {
        Fetched held = crls.get(named);
        return client.get(named.url().toString(), BUDGET, held == null ? null : held.entityTag())
                .thenAccept(answer -> {
                    if (answer.changed()) {
                        X509CRL crl = Revocations.readCrls(answer.body()).get(0);
                        try {
                            crl.verify(named.signer().toJava().getPublicKey());
                        } catch (GeneralSecurityException e) {
                            throw new UnreadableException("a CRL is not signed by its registered signer", e);
                        }
                        crls.put(named, new Fetched(answer.entityTag(), crl));
                    }
                });
    }

    private CompletableFuture<Void> fetchNotices() {
        URI directory = ca.url();
        if (feed != null || directory == null || clock.instant().isBefore(nextDirectory)) {
            return fetchPage();
        }
        nextDirectory = clock.instant().plus(DIRECTORY_PAUSE);
        return client.get(directory.toString(), BUDGET, null).thenCompose(answer -> {
            feed = Json.read(answer.body(), JsonNode.class)
                    .path("meta")
                    .path(RenewalNotices.DIRECTORY_MEMBER)
                    .textValue();
            return fetchPage();
        });
    }

    private CompletableFuture<Void> fetchPage() {
        String url = feed;
        if (url == null) {
            return CompletableFuture.completedFuture(null);
        }
        return client.get(url + "?after=" + cursor, BUDGET, null).thenAccept(answer -> {
            RenewalNotices page = Json.read(answer.body(), RenewalNotices.class);
            Instant old = clock.instant().minus(NOTICE_MEMORY);
            noticed.values().removeIf(old::isAfter);
            for (RenewalNotices.Notice notice : page.items()) {
                String serial = notice.serial();
                if (serial != null && serial.matches("[0-9a-f]{1,40}") && noticed.size() < MAX_NOTICES) {
                    noticed.put(new BigInteger(serial, 16), notice.at());
                }
            }
            cursor = page.cursor();
        });
    }

    @Override
    public void close() {
        client.close();
    }
}
