package org.vesper.stir.trust;

import java.util.List;
import java.util.Optional;
import org.vesper.stir.Internal;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/**
 * The order of a CA's operator to revoke one certificate, signed with the root's key. It never expires: repeating it
 * changes nothing, except at a CA that was restored from an earlier backup.
 *
 * @param serial in hex
 */
@Internal
public record RevocationOrder(String serial, boolean keyCompromised) {
    private static final String TYPE = "vesper-revocation+jwt";

    public RevocationOrder {
        if (!serial.matches("[0-9a-fA-F]{1,40}")) {
            throw new UnreadableException("a serial is 1 to 40 hex digits");
        }
    }

    /** Empty unless this key has signed it. */
    public static Optional<RevocationOrder> open(String signed, VerifyingKey root) {
        Jws jws = Jws.parse(signed.strip());
        return jws.isAuthentic(TYPE, List.of(root))
                ? Optional.of(Json.read(jws.payload(), RevocationOrder.class))
                : Optional.empty();
    }

    public String sign(SigningKey root) {
        return Jws.sign(TYPE, this, root);
    }
}
