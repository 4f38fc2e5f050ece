package org.vesper.platform.page;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.TemplateExtension;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/** How templates write values. None of these gives markup, so Qute escapes each result. */
@TemplateExtension
public final class Formats {
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss 'UTC'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Formats() {}

    static String utc(Instant time) {
        return TIME.format(time);
    }

    static Instant asTime(Long epochMillis) {
        return Instant.ofEpochMilli(epochMillis);
    }

    static String grouped(Long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    public static String dialled(NumberRange numbers) {
        return "+" + numbers.start() + (numbers.count() == 1 ? "" : " to +" + numbers.last());
    }

    /** As the API names it. */
    public static String word(Enum<?> value) {
        return Json.tree(value).asText();
    }

    public static String plain(JsonNode value) {
        return value.isTextual() ? value.asText() : value.toPrettyString();
    }

    /** The bytes of a {@code data:} URI in base64; empty for any other. */
    public static Optional<Bytes> inlinePicture(String uri) {
        String[] parts = uri.split(";base64,", 2);
        try {
            return parts.length == 2 && parts[0].startsWith("data:")
                    ? Optional.of(Bytes.fromBase64(parts[1]))
                    : Optional.empty();
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }

    /** A browser tells raster formats apart by their content, and under this type never runs an SVG. */
    static String asPicture(Bytes picture) {
        return "data:image/png;base64," + picture.base64();
    }
}
