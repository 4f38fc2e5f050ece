package org.vesper.platform.caller;

import static java.util.Objects.requireNonNullElse;

import io.netty.util.NetUtil;
import io.quarkus.security.identity.SecurityIdentity;
import io.vertx.core.http.HttpServerRequest;
import jakarta.enterprise.context.RequestScoped;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;
import org.eclipse.microprofile.jwt.Claims;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Problem;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;

/** Who made the present request. Every query is scoped by this party. */
@RequestScoped
public class Caller {
    /** The claim of a bearer token, and the attribute of any other identity. */
    public static final String PARTY = "party";

    /** The claim of a client that was made after a withdrawal of its party's credentials: that time, as on the trust list. */
    public static final String AFTER_WITHDRAWAL = "after_withdrawal";

    /** How far the OIDC provider's clock may be ahead of the administrator's. */
    private static final Duration CLOCK_SKEW = Duration.ofSeconds(5);

    private final SecurityIdentity identity;
    private final TrustSource trust;

    Caller(SecurityIdentity identity, TrustSource trust) {
        this.identity = identity;
        this.trust = trust;
    }

    public String party() {
        return partyOf(identity, trust);
    }

    /** Refuses a party that is suspended, and a bearer token from credentials that have been withdrawn. */
    public static String partyOf(SecurityIdentity identity, TrustSource trust) {
        if (claimOf(identity) instanceof String party && !party.isEmpty()) {
            requireNotSuspended(party, trust);
            if (identity.getPrincipal() instanceof JsonWebToken bearer) {
                trust.held()
                        .flatMap(list -> list.credentialsWithdrawnAt(party))
                        .ifPresent(at -> requireNewer(bearer, at));
            }
            return party;
        }
        throw Refusal.forbidden("The token has no party claim. The OIDC provider must map one for this client.");
    }

    static @Nullable Object claimOf(SecurityIdentity identity) {
        return identity.getPrincipal() instanceof JsonWebToken token
                ? token.getClaim(PARTY)
                : identity.getAttribute(PARTY);
    }

    /** A bearer token outlives the suspension of its party, by minutes or for good. The trust list does not. */
    public static void requireNotSuspended(String party, TrustSource trust) {
        if (trust.held().filter(list -> list.suspended().contains(party)).isPresent()) {
            throw Refusal.forbidden("The Number Administrator has suspended " + party + ".");
        }
    }

    /** The time of issue counts whole seconds on another clock, so only the claim lets new credentials work at once. */
    private static void requireNewer(JsonWebToken token, Instant withdrawal) {
        Object claim = token.getClaim(AFTER_WITHDRAWAL);
        boolean newer = (claim instanceof String millis
                        && millis.matches("[0-9]{1,18}")
                        && Long.parseLong(millis) >= withdrawal.toEpochMilli())
                || (token.containsClaim(Claims.iat.name())
                        && token.getIssuedAtTime() > withdrawal.plus(CLOCK_SKEW).getEpochSecond());
        if (!newer) {
            throw new Refusal(
                    Problem.of(
                            401,
                            "The client credentials that gave this bearer token have been withdrawn. Ask your RespOrg for new ones."));
        }
    }

    /** Who an anonymous request counts against. One IPv6 subscriber has a whole /64. */
    public static String addressOf(HttpServerRequest request) {
        String address = requireNonNullElse(
                request.remoteAddress().hostAddress(), request.remoteAddress().host());
        byte[] bytes = NetUtil.createByteArrayFromIpAddressString(address);
        return bytes != null && bytes.length == 16 ? HexFormat.of().formatHex(bytes, 0, 8) : address;
    }

    public boolean has(String role) {
        return identity.hasRole(role);
    }

    /** The party to which a listing is limited; empty for the administrator and auditors, who see all. */
    public Optional<String> scope() {
        return has(Role.NUMBER_ADMIN) || has(Role.AUDITOR) ? Optional.empty() : Optional.of(party());
    }
}
