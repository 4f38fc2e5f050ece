package org.vesper.authservice.certificate;

import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.verify.VerifierPolicy;

/** What fits an Identity header. It must be known before the order, because a certificate is logged for good. */
public final class HeaderRoom {
    /** The ranges of one certificate. So many add 7 kB to a header. */
    public static final int RANGES = 200;

    private static final int BYTES_PER_RANGE = 24;

    /** A certificate without its two STIR extensions, and its issuer's. */
    private static final int BYTES_OF_CHAIN = 1500;

    private HeaderRoom() {}

    static boolean holds(VettedClaims claims, int ranges) {
        int chain = BYTES_OF_CHAIN
                + Math.min(ranges, RANGES) * BYTES_PER_RANGE
                + claims.constraints().der().length();
        int payload = claims.choices()
                .mapToInt(choice -> Bytes.utf8(Json.write(choice.onTheWire())).length())
                .max()
                .orElseThrow();
        return inBase64(inBase64(chain) + payload) <= VerifierPolicy.MAX_HEADER_LENGTH;
    }

    private static int inBase64(int bytes) {
        return bytes * 4 / 3;
    }
}
