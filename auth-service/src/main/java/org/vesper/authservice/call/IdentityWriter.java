package org.vesper.authservice.call;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.json.UTF8JsonGenerator;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;

/**
 * Writes an Identity header as a JSON string, from its bytes. Jackson would read its kilobytes with {@code charAt},
 * which takes up to a seventh of a call, depending on what other strings the JVM had seen when it compiled that loop.
 */
final class IdentityWriter extends JsonSerializer<String> {
    @Override
    public void serialize(String identity, JsonGenerator out, SerializerProvider unused) throws IOException {
        if (out instanceof UTF8JsonGenerator) {
            byte[] bytes = identity.getBytes(UTF_8);
            out.writeUTF8String(bytes, 0, bytes.length);
        } else {
            out.writeString(identity);
        }
    }
}
