package org.vesper.stir.passport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;

class HeaderCacheTest {
    private static final SoftwareKey KEY = SoftwareKey.generate();
    private final HeaderCache headers = new HeaderCache();

    /** Only some characters go into the hash, so most of these share one. */
    @Test
    void headersThatDifferInOneCharacterAreKeptApart() {
        List<String> urls = IntStream.range(0, 400)
                .mapToObj(at -> "https://certs.example/" + "a".repeat(at) + "b" + "a".repeat(400 - at))
                .toList();
        for (int round = 0; round < 2; round++) {
            for (String url : urls) {
                Passport passport = Passport.parse(token("passport", url), headers);

                assertThat(passport.x5u()).isEqualTo(url);
                assertThat(passport.isSignedBy(KEY.publicKey())).isTrue();
            }
        }
    }

    @Test
    void aBadHeaderIsRefusedEachTime() {
        String token = token("JWT", "https://certs.example/a");
        for (int round = 0; round < 2; round++) {
            assertThatThrownBy(() -> Passport.parse(token, headers)).hasMessageContaining("typ is not");
        }
    }

    private static String token(String type, String x5u) {
        return Jws.sign(Json.object().put("typ", type).put("x5u", x5u), Json.object(), KEY);
    }
}
