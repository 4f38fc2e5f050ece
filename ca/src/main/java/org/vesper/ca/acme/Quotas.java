package org.vesper.ca.acme;

import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Optional;
import org.vesper.ca.issuer.CaConfig;
import org.vesper.platform.store.RateLimits;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.encoding.Bytes;

/** The CA's rate limits (RFC 8555 section 6.6). What a failed transaction took is given back. */
@Startup
@Singleton
public class Quotas {
    private final RateLimits buckets;
    private final UnprovenAccounts unproven;
    private final RateLimits.Limit accounts;
    private final RateLimits.Limit certificates;
    private final RateLimits.Limit orders;
    private final RateLimits.Limit failures;
    private final RateLimits.Limit duplicates;

    Quotas(RateLimits buckets, UnprovenAccounts unproven, CaConfig config) {
        this.unproven = unproven;
        this.certificates = hourly("certificates-per-entity", config.hourly().certificatesPerEntity());
        this.buckets = buckets;
        this.accounts = hourly("accounts-per-address", config.hourly().accountsPerAddress());
        this.orders = hourly("orders-per-account", config.hourly().ordersPerAccount());
        this.failures = hourly("failed-challenges-per-account", config.hourly().failedChallengesPerAccount());
        this.duplicates = hourly("duplicate-certificates", config.hourly().duplicateCertificates());
    }

    void takeAccount(Account account, String source) {
        enforce(accounts, unproven.add(account, source, accounts.count()));
    }

    /** The account has met a challenge, and no longer counts against its address. */
    public void countAsProven(Account account) {
        unproven.remove(account);
    }

    /** The first order that replaces a certificate is not counted. */
    public void takeOrder(Account account, boolean replacement) {
        enforce(failures, buckets.waitFor(failures, account.id()));
        if (!replacement) {
            enforce(orders, buckets.take(orders, account.id()));
        }
    }

    public void countFailedChallenge(Account account) {
        buckets.take(failures, account.id());
    }

    /** An entity is counted under the authority that names it, so no other authority can use up its allowance. */
    public void takeCertificate(String authority, String entity, Bytes scope) {
        enforce(certificates, buckets.take(certificates, authority + " " + entity));
        enforce(duplicates, buckets.take(duplicates, DelegateSubject.mark(entity, scope)));
    }

    private static RateLimits.Limit hourly(String name, int count) {
        return new RateLimits.Limit("vesper.ca.hourly." + name, count, Duration.ofHours(1));
    }

    private static void enforce(RateLimits.Limit limit, Optional<Duration> wait) {
        if (wait.isPresent()) {
            throw AcmeProblem.Type.RATE_LIMITED
                    .because("The limit " + limit.name() + " of " + limit.count() + " is reached. Try again in "
                            + (wait.get().toSeconds() + 1) + " s.")
                    .retryAfter(wait.get());
        }
    }
}
