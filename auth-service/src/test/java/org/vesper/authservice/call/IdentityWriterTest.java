package org.vesper.authservice.call;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class IdentityWriterTest {
    private final ObjectMapper json = new ObjectMapper();

    @Test
    void theAnswerIsWhatJacksonWouldWrite() throws Exception {
        // An answer repeats the request's div headers, so it may hold any character. The last outgrows Jackson's
        // buffer.
        List<String> identities = List.of("", "e30.e30.c2ln;ppt=\"div\"", "a\\b\r\n\t\u0001é€", "é\"€e30".repeat(5000));
        SigningResource.Signed signed = new SigningResource.Signed(identities);
        String expected = json.writeValueAsString(Map.of("identities", identities));

        assertThat(new String(json.writeValueAsBytes(signed), UTF_8)).isEqualTo(expected);
        assertThat(json.writeValueAsString(signed)).isEqualTo(expected);
    }
}
