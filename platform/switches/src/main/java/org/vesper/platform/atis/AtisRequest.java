package org.vesper.platform.atis;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpVersion;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/** The members of a request in the ATIS or the Ms form. Their shapes vary by vendor and release, so each is read generously. */
public final class AtisRequest {
    private final JsonNode members;

    private AtisRequest(JsonNode members) {
        this.members = members;
    }

    /** The wrapper is {@code signingRequest} or {@code verificationRequest}. */
    public static AtisRequest read(HttpServerRequest http, String body, String wrapper) {
        if (body.isBlank()) {
            throw AtisError.noBody();
        } else if (http.version() != HttpVersion.HTTP_2 && http.getHeader("Content-Length") == null) {
            throw AtisError.noLength();
        }
        try {
            JsonNode members = new AtisRequest(Json.read(body, ObjectNode.class))
                    .member(wrapper)
                    .orElseThrow(() -> AtisError.missing(wrapper));
            if (!members.isObject()) {
                throw AtisError.invalid(wrapper, "it must be an object");
            }
            return new AtisRequest(members);
        } catch (UnreadableException e) {
            throw AtisError.unparsable(String.valueOf(e.getMessage()));
        }
    }

    public Optional<JsonNode> member(String name) {
        return Optional.of(members.path(name)).filter(value -> !value.isMissingNode() && !value.isNull());
    }

    public Optional<String> text(String name) {
        return member(name).map(value -> text(name, value));
    }

    /** What the answer repeats, or null. */
    public @Nullable String requestId() {
        return text("requestId").orElse(null);
    }

    /** One string or an array of them; none if the member is absent. */
    public List<String> texts(String name) {
        return member(name).stream()
                .flatMap(AtisRequest::oneOrMany)
                .map(value -> text(name, value))
                .toList();
    }

    /** Seconds since the epoch, as a number or as its digits. */
    public Optional<Instant> time(String name) {
        return member(name).map(value -> {
            if (!value.isValueNode() || !value.asText().matches("\\d{1,11}")) {
                throw AtisError.invalid(name, "it must be whole seconds since 1970");
            }
            return Instant.ofEpochSecond(Long.parseLong(value.asText()));
        });
    }

    /** At least one. They may be bare, under {@code tn} or {@code uri}, or in arrays at either level. */
    public List<String> addresses(String name) {
        List<String> found = oneOrMany(member(name).orElseThrow(() -> AtisError.missing(name)))
                .flatMap(each -> each.isObject()
                        ? Stream.of(Member.TN, Member.URI)
                                .filter(each::hasNonNull)
                                .flatMap(kind -> oneOrMany(each.get(kind)))
                        : Stream.of(each))
                .map(value -> text(name, value))
                .toList();
        if (found.isEmpty()) {
            throw AtisError.invalid(name, "it must hold a telephone number under tn");
        }
        return found;
    }

    public String address(String name) {
        List<String> found = addresses(name);
        if (found.size() > 1) {
            throw AtisError.invalid(name, "it must hold only one telephone number");
        }
        return found.get(0);
    }

    private static Stream<JsonNode> oneOrMany(JsonNode value) {
        return value.isArray() ? value.valueStream() : Stream.of(value);
    }

    private static String text(String name, JsonNode value) {
        if (!value.isTextual()) {
            throw AtisError.invalid(name, "a string is expected");
        }
        return value.textValue();
    }
}
