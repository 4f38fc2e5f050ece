package org.vesper.stir.sign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.MediaKey;

/**
 * The call that a token is for. In both directions {@code orig} is who placed it.
 *
 * @param mediaKeys the fingerprints of the SDP, if it has any
 * @param claims any of {@code rcd}, {@code rcdi}, {@code crn} and {@code vper}
 */
public record CallToSign(Address orig, List<Address> dest, List<MediaKey> mediaKeys, ObjectNode claims) {
    public static CallToSign between(String orig, String dest) {
        return new CallToSign(Address.parse(orig), List.of(Address.parse(dest)), List.of(), Json.object());
    }

    public CallToSign with(ObjectNode claims) {
        return new CallToSign(orig, dest, mediaKeys, claims);
    }
}
