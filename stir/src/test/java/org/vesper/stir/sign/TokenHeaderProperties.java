package org.vesper.stir.sign;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.DeterministicJson;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.PassportType;

class TokenHeaderProperties {
    @Property(seed = "21")
    void thePiecesJoinToTheWholeHeaderForEveryType(
            @ForAll @Size(max = 3) List<@StringLength(min = 1, max = 20) String> chain,
            @ForAll @StringLength(max = 20) String x5u) {
        List<Bytes> x5c = chain.stream().map(Bytes::utf8).toList();
        TokenHeader header = new TokenHeader(x5c, x5u);
        for (PassportType type : PassportType.values()) {
            ObjectNode whole =
                    Json.object().put("alg", "ES256").put("typ", "passport").put("x5u", x5u);
            x5c.forEach(der -> whole.withArrayProperty("x5c").add(der.base64()));
            if (type.ppt() != null) {
                whole.put("ppt", type.ppt());
            }
            assertThat(header.encoded(type))
                    .isEqualTo(DeterministicJson.bytes(whole).base64Url());
        }
    }
}
