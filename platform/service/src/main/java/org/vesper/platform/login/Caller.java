package org.vesper.platform.login;

import io.quarkus.security.identity.SecurityIdentity;
import jakarta.enterprise.context.RequestScoped;
import java.util.Optional;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;

/** Who made the present request. Every query is scoped by this party. */
@RequestScoped
public class Caller {
    private final SecurityIdentity identity;
    private final TrustSource trust;

    Caller(SecurityIdentity identity, TrustSource trust) {
        this.identity = identity;
        this.trust = trust;
    }

    public String party() {
        Object claim = identity.getPrincipal() instanceof JsonWebToken token ? token.getClaim("party") : null;
        if (claim instanceof String party && !party.isEmpty()) {
            // A bearer token outlives the suspension of its login by minutes. The trust list does not.
            if (trust.held().filter(list -> list.suspended().contains(party)).isPresent()) {
                throw Refusal.forbidden("The Number Administrator has suspended " + party + ".");
            }
            return party;
        }
        throw Refusal.forbidden("The token has no party claim. The login server must map one for this client.");
    }

    public boolean has(String role) {
        return identity.hasRole(role);
    }

    /** The party to which a listing is limited; empty for the administrator and auditors, who see all. */
    public Optional<String> scope() {
        return has(Role.NUMBER_ADMIN) || has(Role.AUDITOR) ? Optional.empty() : Optional.of(party());
    }
}
