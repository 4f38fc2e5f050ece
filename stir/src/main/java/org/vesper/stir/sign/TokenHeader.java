package org.vesper.stir.sign;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.Passport;

/** The JOSE header of one signer's tokens of one type. */
record TokenHeader(List<Bytes> x5c, String x5u, @Nullable String ppt) {
    /** Only the busiest are kept. Kept by each signer, a header would be half of the memory that it takes. */
    private static final Cache<TokenHeader, String> ENCODED =
            Caffeine.newBuilder().executor(Runnable::run).maximumSize(2000).build();

    String encoded() {
        return ENCODED.get(this, TokenHeader::encode);
    }

    private String encode() {
        ObjectNode header =
                Json.object().put("alg", Jws.ES256).put("typ", Passport.TYPE).put("x5u", x5u);
        x5c.forEach(member -> header.withArrayProperty("x5c").add(member.toArray()));
        return DeterministicJson.bytes(ppt == null ? header : header.put("ppt", ppt))
                .base64Url();
    }
}
