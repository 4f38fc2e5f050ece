package org.vesper.ca.order;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;

/**
 * One identifier of one order, and its one challenge. It is never reused, so each certificate needs a live token.
 *
 * @param token the authority token that met the challenge
 */
record Authorization(
        String id,
        Identifier identifier,
        @Nullable String token,
        @Nullable Instant validatedAt,
        @Nullable AcmeProblem error,
        boolean deactivated) {

    Status status() {
        return deactivated ? Status.DEACTIVATED : challengeStatus();
    }

    Status challengeStatus() {
        return error != null ? Status.INVALID : token != null ? Status.VALID : Status.PENDING;
    }

    /** The claims of the token that met the challenge. */
    AuthorityToken claims() {
        return Json.read(Jws.parse(requireNonNull(token)).payload(), AuthorityToken.class);
    }
}
