package org.vesper.stir.trust;

import java.time.Instant;
import java.util.Optional;
import org.vesper.stir.Internal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.crypto.VerifyingKey;

/** An authority token whose issuer, signature, time and scope have been checked against a trust list. */
@Internal
public final class ValidToken {
    private final AuthorityToken claims;
    private final TnAuthList numbers;
    private final VerifyingKey signer;

    ValidToken(AuthorityToken claims, TnAuthList numbers, VerifyingKey signer) {
        this.claims = claims;
        this.numbers = numbers;
        this.signer = signer;
    }

    public String issuer() {
        return claims.iss();
    }

    public String entity() {
        return claims.sub();
    }

    /** The listed key that signed it. */
    public VerifyingKey signer() {
        return signer;
    }

    /** The earliest time at which it can have been issued. A token without {@code iatMillis} gives only the second. */
    public Instant issuedAt() {
        return exactTime().orElseGet(() -> Instant.ofEpochSecond(claims.iat()));
    }

    /** The latest time at which it can have been issued. */
    public Instant issuedBy() {
        return exactTime()
                .orElseGet(() -> Instant.ofEpochSecond(claims.iat() + 1).minusMillis(1));
    }

    /** The agent's id for the vetting behind a constraints token, if it gave one. */
    public Optional<String> vetting() {
        return Optional.ofNullable(claims.vetting());
    }

    /** When the vetting behind a constraints token ends, if the agent said. */
    public Optional<Instant> vettedUntil() {
        return Optional.ofNullable(claims.vettedUntil())
                .map(end -> Instant.ofEpochSecond(Math.min(end, Instant.MAX.getEpochSecond())));
    }

    public AuthorityToken.Atc atc() {
        return claims.atc();
    }

    /** The numbers that the entity may use or, in a constraints token, those for which its claims were vetted. */
    public TnAuthList numbers() {
        return numbers;
    }

    private Optional<Instant> exactTime() {
        return Optional.ofNullable(claims.iatMillis())
                .map(Instant::ofEpochMilli)
                .filter(time -> time.getEpochSecond() == claims.iat());
    }
}
