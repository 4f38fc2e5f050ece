package org.vesper.stir.trust;

import java.time.Instant;
import java.util.Optional;
import org.vesper.stir.Internal;
import org.vesper.stir.certificate.TnAuthList;

/** An authority token whose issuer, signature, time and scope have been checked against a trust list. */
@Internal
public final class ValidToken {
    private final AuthorityToken claims;
    private final TnAuthList numbers;

    ValidToken(AuthorityToken claims, TnAuthList numbers) {
        this.claims = claims;
        this.numbers = numbers;
    }

    public String issuer() {
        return claims.iss();
    }

    public String entity() {
        return claims.sub();
    }

    public Instant issuedAt() {
        return Instant.ofEpochSecond(claims.iat());
    }

    /** The agent's id for the vetting behind a constraints token, if it gave one. */
    public Optional<String> vetting() {
        return Optional.ofNullable(claims.vetting());
    }

    /** When the vetting behind a constraints token ends, if the agent said. */
    public Optional<Instant> vettedUntil() {
        return Optional.ofNullable(claims.vettedUntil()).map(Instant::ofEpochSecond);
    }

    public AuthorityToken.Atc atc() {
        return claims.atc();
    }

    /** The numbers that the entity may use or, in a constraints token, those for which its claims were vetted. */
    public TnAuthList numbers() {
        return numbers;
    }
}
