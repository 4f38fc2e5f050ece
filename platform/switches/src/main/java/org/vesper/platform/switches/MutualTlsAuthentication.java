package org.vesper.platform.switches;

import static java.util.Objects.requireNonNull;

import io.quarkus.security.identity.IdentityProviderManager;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.runtime.QuarkusPrincipal;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.vertx.http.HttpServerOptionsCustomizer;
import io.quarkus.vertx.http.runtime.security.ChallengeData;
import io.quarkus.vertx.http.runtime.security.HttpAuthenticationMechanism;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.ClientAuth;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Singleton;
import java.util.Optional;
import java.util.stream.Stream;
import org.eclipse.microprofile.config.Config;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;

/**
 * Authenticates a switch by its client certificate, which needs no OIDC provider. Quarkus's own mechanism is fixed when the
 * service is built, and would let a certificate that names no switch shut out the bearer token beside it.
 */
@Singleton
class MutualTlsAuthentication implements HttpAuthenticationMechanism, HttpServerOptionsCustomizer {
    private final KnownSwitches switches;

    MutualTlsAuthentication(KnownSwitches switches, Config settings) {
        this.switches = switches;
        // Without one the JDK's roots would count, and any public CA could name a switch.
        boolean hasRoots = Stream.of("pem.certs", "p12.path", "jks.path")
                .anyMatch(kind -> settings.getOptionalValue("quarkus.tls.trust-store." + kind, String.class)
                        .isPresent());
        if (switches.anyHasCertificate() && !hasRoots) {
            throw new IllegalStateException(
                    "a switch has a subject, so quarkus.tls.trust-store.pem.certs must name the CA of its certificate");
        }
    }

    @Override
    public void customizeHttpsServer(HttpServerOptions options) {
        if (switches.anyHasCertificate()) {
            requireNonNull(options.getTrustOptions(), "the HTTPS server does not use quarkus.tls.trust-store");
            options.setClientAuth(ClientAuth.REQUEST);
        }
    }

    @Override
    public Uni<SecurityIdentity> authenticate(RoutingContext context, IdentityProviderManager providers) {
        return Uni.createFrom().optional(identityOf(context));
    }

    Optional<SecurityIdentity> identityOf(RoutingContext context) {
        return switches.behind(context.request().sslSession())
                .map(known -> QuarkusSecurityIdentity.builder()
                        .setPrincipal(new QuarkusPrincipal(known.name()))
                        .addRole(Role.SWITCH)
                        .addAttribute(Caller.PARTY, known.party())
                        .addAttribute(KnownSwitches.ATTRIBUTE, known)
                        .build());
    }

    @Override
    public Uni<ChallengeData> getChallenge(RoutingContext context) {
        return Uni.createFrom().nullItem();
    }

    /** Before OIDC, which would ask for the OIDC provider's keys. */
    @Override
    public int getPriority() {
        return 3 * DEFAULT_PRIORITY;
    }
}
