package org.vesper.authservice.certificate;

import static java.util.Objects.requireNonNull;

import jakarta.inject.Singleton;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/**
 * Asks a mandate's RespOrg and Claim Agent. A {@link Refusal} from here has the field of the one at fault, with the
 * status 422 if that one said no, and 502 if it failed.
 */
@Singleton
public class Authorities {
    private static final String RESP_ORG = "respOrg";
    private static final String CLAIM_AGENT = "claimAgent";

    /** An authority that hangs holds up a worker, and with it other entities' renewals. */
    public static final Duration PATIENCE = Duration.ofSeconds(20);

    private record Numbers(List<NumberRange> numbers) {}

    private final TrustSource trust;
    private final Clock clock;

    Authorities(TrustSource trust, Clock clock) {
        this.trust = trust;
        this.clock = clock;
    }

    /** The mandate's numbers without those that have been released or ported. It also brings the trust list up to date. */
    public List<NumberRange> held(Mandate mandate) {
        trust.latest();
        NumberSet held = new NumberSet(respOrgOf(mandate)
                .ask(account -> account.post("/held", new Numbers(mandate.numbers()), Numbers.class))
                .numbers());
        // The same list gives the same subject, and with it the same peer in a dialog that spans the renewal.
        return held.firstUncovered(mandate.numbers()).isEmpty() ? mandate.numbers() : held.ranges();
    }

    public Proof rightToUse(Mandate mandate, List<NumberRange> numbers, VerifyingKey accountKey) {
        return respOrgOf(mandate)
                .prove(
                        AuthorityToken.TN_AUTH_LIST,
                        TnAuthList.ofNumbers(numbers).der(),
                        accountKey,
                        mandate.entity());
    }

    /** Empty if the mandate asks for no claims. */
    public Optional<Vetting> vetting(Mandate mandate, VerifyingKey accountKey, Duration patience) {
        return Optional.ofNullable(mandate.claimAgent()).map(grant -> {
            Account agent = new Account(CLAIM_AGENT, grant, list -> list.claimAgent(grant.authority()), patience);
            VettedClaims claims = agent.claims();
            try {
                return prove(agent, claims, mandate, accountKey);
            } catch (Refusal e) {
                if (e.problem().status() != 422) {
                    throw e;
                }
                // The claims may have changed between the two requests, and even have changed back by now.
                return prove(agent, agent.claims(), mandate, accountKey);
            }
        });
    }

    private static Vetting prove(Account agent, VettedClaims claims, Mandate mandate, VerifyingKey accountKey) {
        if (!HeaderRoom.holds(claims, mandate.numbers().size())) {
            throw Refusal.unprocessable(
                    CLAIM_AGENT, "The claims are too large for an Identity header. Apply with fewer.");
        }
        return new Vetting(
                claims,
                agent.prove(
                        AuthorityToken.CLAIM_CONSTRAINTS, claims.constraints().der(), accountKey, mandate.entity()));
    }

    /** Whether the RespOrg itself has said no. One that is off the trust list has said nothing, and may come back. */
    public boolean isRespOrgsRefusal(RuntimeException failure, Mandate mandate) {
        return failure instanceof Refusal refusal
                && refusal.problem().status() == 422
                && RESP_ORG.equals(refusal.problem().field())
                && trust.held()
                        .flatMap(list -> list.respOrg(mandate.respOrg().authority()))
                        .isPresent();
    }

    private Account respOrgOf(Mandate mandate) {
        return new Account(
                RESP_ORG,
                mandate.respOrg(),
                list -> list.respOrg(mandate.respOrg().authority()),
                PATIENCE);
    }

    /** One account at a token authority. */
    private final class Account {
        private final String field;
        private final ApiClient client;

        <T extends TrustList.TokenAuthority> Account(
                String field, Grant grant, Function<TrustList, Optional<T>> lookup, Duration patience) {
            T listed = trust.find(lookup)
                    .orElseThrow(() -> Refusal.unprocessable(
                            field, grant.authority() + " is not on the trust list in that role."));
            this.field = field;
            this.client = new ApiClient(
                            listed.id(), URI.create(ApiClient.below(listed.url(), "/at/account/" + grant.account())))
                    .as(grant::secret)
                    .within(patience);
        }

        VettedClaims claims() {
            return ask(account -> account.get("/claims", VettedClaims.class));
        }

        Proof prove(String type, Bytes value, VerifyingKey accountKey, String entity) {
            String token = ask(at -> at.post(
                            "/token", AuthorityToken.Atc.of(type, value, accountKey), AuthorityToken.Issued.class))
                    .token();
            // The CA would refuse it too, but it allows an account only a few such failures in an hour.
            try {
                ValidToken valid = trust.validate(type, token, clock.instant());
                if (!valid.entity().equals(entity)) {
                    throw Refusal.unprocessable(field, "The grant is another entity's.");
                }
                return new Proof(type, value, token, valid.vettedUntil().orElse(null));
            } catch (TokenRefusedException e) {
                throw new Refusal(
                        Problem.of(502, "The authority's token is unusable: " + e.reason() + ".", field, null));
            }
        }

        <T> T ask(Function<ApiClient, T> request) {
            try {
                return request.apply(client);
            } catch (ApiException e) {
                boolean saidNo = e.status() / 100 == 4 && e.status() != 429;
                throw new Refusal(Problem.of(saidNo ? 422 : 502, requireNonNull(e.getMessage()), field, null));
            }
        }
    }
}
