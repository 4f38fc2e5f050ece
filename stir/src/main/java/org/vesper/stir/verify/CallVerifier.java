package org.vesper.stir.verify;

import static java.util.Objects.requireNonNullElse;
import static org.vesper.stir.verify.ShortLists.map;

import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.Disclosure;
import org.vesper.stir.disclosure.DisclosureKey;
import org.vesper.stir.disclosure.SealedDisclosure;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Passport;

/**
 * Verifies the Identity headers of SIP messages, as the verification service of
 * <a href="https://www.rfc-editor.org/rfc/rfc8224#section-6.2">RFC 8224 section 6.2</a> does. For each PASSporT it
 * checks the time, the two ends of the call, the certificate's path to a root, the certificate's authority over the
 * number, the signature and the claims. It then gives one {@link Verdict} for the message.
 *
 * <p>A verifier is safe for concurrent use. Share one among all threads, because it caches the chains that it has
 * accepted. It keeps no state about calls, so it does not notice a fresh token that is presented twice.
 *
 * <p>It starts no thread and does no I/O of its own. Its futures are already complete unless a token needs something
 * from the {@link Repository}, and then the rest of the work runs on the thread that completes the fetch.
 */
public final class CallVerifier {
    private final VerifierPolicy policy;
    private final Repository repository;
    private final Clock clock;
    private final TokenReader reader;
    private final TokenJudge judge;
    private final ChainJudge chains;

    /**
     * Makes a verifier with empty caches. Make a new one when the anchors or the policy change.
     *
     * @param anchors the roots, logs and revocations to go by
     * @param policy the limits and relaxations; usually {@link VerifierPolicy#strict}
     * @param repository fetches certificates and linked content, or is {@link Repository#OFFLINE}
     * @param clock gives the time at which tokens must be fresh and certificates valid
     */
    public CallVerifier(TrustAnchors anchors, VerifierPolicy policy, Repository repository, Clock clock) {
        this.policy = policy;
        this.repository = repository;
        this.clock = clock;
        this.reader = new TokenReader(policy);
        this.judge = new TokenJudge(policy);
        this.chains = new ChainJudge(anchors, policy);
    }

    /**
     * Verifies one message. A bad token or a failed fetch is no exception: the verdict gives its {@link Reason}.
     *
     * @throws UnreadableException if the request has more Identity headers or sealed disclosures than the policy
     *     allows, or a fingerprint that cannot be read. It is thrown at once, and not through the future.
     */
    public CompletableFuture<Verdict> verify(VerificationRequest request) {
        return verify(request, Optional::empty);
    }

    /**
     * Verifies one message for a relying party to whom private claims may have been disclosed. A sealed disclosure that
     * cannot be opened becomes a warning in the verdict.
     *
     * @param relyingParty gives the key that opens sealed disclosures; it is asked only if there are any
     * @throws UnreadableException in the same cases as {@link #verify(VerificationRequest)}
     */
    public CompletableFuture<Verdict> verify(
            VerificationRequest request, Supplier<Optional<DisclosureKey>> relyingParty) {
        List<String> sealed = requireNonNullElse(request.sealedDisclosures(), List.of());
        if (Math.max(request.identities().size(), sealed.size()) > policy.maxHeaders) {
            throw new UnreadableException("a call may have at most " + policy.maxHeaders
                    + " Identity headers, and as many sealed disclosures");
        }
        Instant now = clock.instant();
        List<String> warnings = new ArrayList<>();
        List<Disclosure> disclosures = new ArrayList<>(requireNonNullElse(request.disclosures(), List.of()));
        for (String jwe : sealed) {
            try {
                DisclosureKey key = relyingParty
                        .get()
                        .orElseThrow(() -> new UnreadableException("this verifier has no disclosure key"));
                disclosures.addAll(SealedDisclosure.open(jwe, key).claimsFor(request.identities(), now));
            } catch (UnreadableException e) {
                warnings.add("A sealed disclosure was not used: " + e.getMessage() + ".");
            }
        }
        Call call = new Call(request, disclosures, policy, now);
        // All fetches start together, so a call waits for its slowest repository and not for their sum.
        return all(map(request.identities(), identity -> check(identity, call))).thenCompose(checked -> {
            CallBinding binding = new CallBinding(call, checked);
            List<Outcome> outcomes = binding.bind(checked);
            if (call.hasUnplacedNumber()) {
                warnings.add(DiallingPlan.MISSING);
            }
            return all(map(outcomes, outcome -> report(outcome, request)))
                    .thenApply(passports ->
                            Verdicts.of(call, binding, outcomes, passports, policy, List.copyOf(warnings)));
        });
    }

    private CompletableFuture<Outcome> check(String identity, Call call) {
        Passport passport = null;
        try {
            passport = reader.parse(identity);
            Token token = reader.admit(passport, call);
            return chain(passport)
                    .handle((chain, failure) -> failure == null
                            ? check(token, chain, call)
                            : refusal(
                                    token,
                                    new Rejection(
                                            Reason.CERTIFICATE_UNAVAILABLE,
                                            "No certificate came from "
                                                    + token.passport().x5u(),
                                            cause(failure))));
        } catch (Rejection rejection) {
            return CompletableFuture.completedFuture(Outcome.Refused.of(passport, rejection));
        }
    }

    private Outcome check(Token token, Chain chain, Call call) {
        Credential credential;
        try {
            credential = chains.of(chain, call.now);
        } catch (Rejection rejection) {
            return refusal(token, rejection);
        }
        try {
            return judge.judge(token, credential, call);
        } catch (Rejection rejection) {
            return Outcome.Refused.of(token.passport(), rejection);
        }
    }

    // A third party whose certificate fails is not a trusted one, and a stranger's token must not fail the call.
    private static Outcome refusal(Token token, Rejection rejection) {
        return new Outcome.Refused(
                token.type().ppt(),
                token.isThirdParty() ? new Rejection(Reason.UNTRUSTED_THIRD_PARTY, rejection.detail()) : rejection);
    }

    private CompletableFuture<Chain> chain(Passport passport) throws Rejection {
        Optional<List<String>> inline = passport.x5c();
        if (inline.isPresent()) {
            return CompletableFuture.completedFuture(new Chain.Inline(inline.get(), passport.x5cDigests()));
        }
        String x5u = passport.x5u();
        if (x5u == null) {
            throw new Rejection(Reason.CERTIFICATE_UNAVAILABLE, "The token has neither x5c nor x5u.");
        }
        return repository.chain(x5u).thenApply(chain -> new Chain.Fetched(map(chain, Certificate::der)));
    }

    private CompletableFuture<PassportVerdict> report(Outcome outcome, VerificationRequest request) {
        if (outcome instanceof Outcome.Accepted accepted && Boolean.TRUE.equals(request.fetchContent())) {
            return new ContentCheck(repository, accepted.claims())
                    .run()
                    .thenApply(content -> Verdicts.of(outcome, content));
        }
        return CompletableFuture.completedFuture(Verdicts.of(outcome, null));
    }

    private static <T> CompletableFuture<List<T>> all(List<CompletableFuture<T>> futures) {
        return CompletableFuture.allOf(futures.toArray(CompletableFuture<?>[]::new))
                .thenApply(done -> map(futures, CompletableFuture::join));
    }

    static Throwable cause(Throwable failure) {
        return failure instanceof CompletionException ? requireNonNullElse(failure.getCause(), failure) : failure;
    }
}
