package org.vesper.authservice.certificate;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;

/**
 * One identifier of an order, with the token that proves it.
 *
 * @param until when the vetting behind a constraints token ends, if its agent says
 */
public record Proof(
        String type, Bytes value, String token, @Nullable Instant until) {}
