package org.vesper.platform.redirect;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.AsyncCache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import org.jboss.logging.Logger;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.switches.Backlog;
import org.vesper.platform.switches.KnownSwitch;
import org.vesper.platform.trust.TrustSource;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipReply;
import org.vesper.sip.SipStatus;
import org.vesper.sip.SipStream;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;

/** Answers the requests that come to the SIP listener, whatever their transport. */
@Singleton
class Transactions {
    private static final Logger LOG = Logger.getLogger(Transactions.class);
    /** Timer B of RFC 3261, after which no request is sent again. */
    private static final Duration RETRANSMISSIONS_END = Duration.ofSeconds(32);

    private static final long CACHE_BYTES = 32L << 20;
    private static final int FIRST_FAILURE = 400;
    private static final int MAX_UNDER_WAY = 4096;
    private static final List<SipHeader> ALLOW = List.of(new SipHeader("Allow", "INVITE, ACK, CANCEL, OPTIONS"));

    private final Redirector redirector;
    private final TrustSource trust;
    private final Backlog backlog;
    private final Semaphore underWay = new Semaphore(MAX_UNDER_WAY);
    // ECDSA signs differently each time, and a token may go stale between two copies of a request.
    private final AsyncCache<Bytes, SipReply> answered = Caffeine.newBuilder()
            .expireAfterWrite(RETRANSMISSIONS_END)
            .maximumWeight(CACHE_BYTES)
            .weigher((Bytes request, SipReply reply) -> 512
                    + reply.headers().stream()
                            .mapToInt(header -> header.value().length())
                            .sum())
            .executor(Runnable::run)
            .buildAsync();

    Transactions(Redirector redirector, TrustSource trust, Backlog backlog) {
        this.backlog = backlog;
        this.redirector = redirector;
        this.trust = trust;
    }

    /** The reply is given unless the message is one that gets none. */
    void answer(KnownSwitch from, Bytes wire, SipMessage request, Consumer<SipReply> reply) {
        if (request.isResponse() || request.method().equals("ACK")) {
            return;
        }
        CompletionStage<SipReply> answer = switch (request.method()) {
            // Over TCP too, since a stateless proxy passes on there what was sent again over UDP.
            case "INVITE" ->
                answered.get(
                        Hash.sha256(Bytes.utf8(from.name() + "\n").concat(wire)),
                        (key, threads) -> invite(from, wire, request)
                                .thenApply(given -> neverEndingAnEmergency(from, request, given)));
            case "OPTIONS" -> CompletableFuture.completedFuture(new SipReply(SipStatus.of(200), ALLOW));
            // The INVITE gets its answer all the same, which a redirect server is allowed (RFC 3261 section 9.2).
            case "CANCEL" -> CompletableFuture.completedFuture(new SipReply(SipStatus.of(200), List.of()));
            default -> CompletableFuture.completedFuture(new SipReply(SipStatus.of(405), ALLOW));
        };
        answer.thenAccept(reply).exceptionally(failure -> {
            LOG.debug("A SIP request could not be answered", failure);
            return null;
        });
    }

    private CompletableFuture<SipReply> invite(KnownSwitch from, Bytes wire, SipMessage request) {
        if (!backlog.admits()) {
            return CompletableFuture.completedFuture(SipReply.refusal(SipStatus.of(503), backlog.excuse()));
        } else if (!underWay.tryAcquire()) {
            return CompletableFuture.completedFuture(
                    SipReply.refusal(SipStatus.of(503), MAX_UNDER_WAY + " calls are under way, which is the limit."));
        }
        return CompletableFuture.completedFuture(request)
                .thenCompose(invite -> {
                    if (wire.length() - SipStream.headLength(wire)
                            < invite.contentLength().orElse(0)) {
                        throw new UnreadableException(
                                "it is shorter than its Content-Length; send a large message over TCP");
                    }
                    Caller.requireNotSuspended(from.party(), trust);
                    return redirector.redirect(from, invite);
                })
                .exceptionally(failure -> refusal(
                        failure instanceof CompletionException
                                ? requireNonNullElse(failure.getCause(), failure)
                                : failure))
                .whenComplete((reply, failure) -> underWay.release());
    }

    /** Whatever kept such a call from its tokens or its marks, it goes on without them. */
    private SipReply neverEndingAnEmergency(KnownSwitch from, SipMessage invite, SipReply reply) {
        if (reply.status().code() < FIRST_FAILURE) {
            return reply;
        }
        DiallingPlan plan = redirector.diallingPlanOf(from);
        return SipCall.isEmergency(invite, plan) ? SipReply.redirect(invite, reply.headers(), false) : reply;
    }

    // By the convention of redirect servers, a switch takes 404 and 503 to mean that the call goes on as it is.
    private static SipReply refusal(Throwable failure) {
        if (failure instanceof UnreadableException) {
            return SipReply.refusal(SipStatus.of(400), "The request is unusable: " + failure.getMessage() + ".");
        } else if (failure instanceof Refusal refusal) {
            SipStatus status = switch (refusal.problem().status()) {
                case 403 -> new SipStatus(403, "Forbidden");
                case 503 -> SipStatus.of(503);
                default -> SipStatus.of(404);
            };
            return SipReply.refusal(status, refusal.problem().detail());
        }
        LOG.error("An INVITE failed", failure);
        return SipReply.refusal(SipStatus.of(503), "The service failed. Its log has the cause.");
    }
}
