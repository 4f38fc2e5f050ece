package org.vesper.e2e.api;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Makes copies of a request's example, each with one bad value. It adds the optional members that the schema has. */
final class SpoiltBodies {
    /** Random, so that PostgreSQL cannot compress it to fit an index. */
    private static final String LONG = Bytes.random(1500).hex();

    private static final String PLACE = "@spoilt@";

    // These are JSON, since no encoder would let half of a surrogate pair through as it is.
    private static final List<String> TEXTS = List.of("\"a\\u0000b\"", "\"a\\ud800b\"", "\"" + LONG + "\"");
    private static final List<String> TIMES = List.of("\"+300000-01-01T00:00:00Z\"", "\"\\u0000\"");
    private static final List<String> NUMBERS = List.of("9223372036854775807", "9007199254740991");

    private final JsonNode document;
    private final Map<String, String> bodies = new LinkedHashMap<>();

    private SpoiltBodies(JsonNode document) {
        this.document = document;
    }

    /** The bodies, by a description of what is wrong with each. */
    static Map<String, String> of(JsonNode example, JsonNode schema, JsonNode document) {
        SpoiltBodies spoilt = new SpoiltBodies(document);
        spoilt.visit("", example, schema, whole -> whole);
        return spoilt.bodies;
    }

    /** {@code whole} gives the body that has another value in this one's place. */
    private void visit(String field, JsonNode value, JsonNode reference, Function<JsonNode, JsonNode> whole) {
        JsonNode schema = resolve(reference);
        if (value instanceof ObjectNode object) {
            Map<String, JsonNode> members = Json.members(object);
            Json.members(schema.path("properties"))
                    .forEach((name, of) -> sample(of).ifPresent(sample -> members.putIfAbsent(name, sample)));
            members.forEach((name, member) -> visit(
                    field + "/" + name,
                    member,
                    schema.path("properties").path(name),
                    other -> whole.apply(object.deepCopy().<ObjectNode>set(name, other))));
            if (!schema.has("properties")) {
                add(field + " (a name)", whole.apply(object.deepCopy().put(PLACE, "x")), TEXTS);
            }
        } else if (value instanceof ArrayNode array && !array.isEmpty()) {
            visit(field + "/0", array.get(0), schema.path("items"), other -> {
                ArrayNode copy = array.deepCopy();
                copy.set(0, other);
                return whole.apply(copy);
            });
        } else if (value.isTextual() || value.isNumber()) {
            boolean isTime = schema.path("format").asText().equals("date-time");
            add(field, whole.apply(new TextNode(PLACE)), value.isNumber() ? NUMBERS : isTime ? TIMES : TEXTS);
        }
    }

    private void add(String field, JsonNode body, List<String> values) {
        values.forEach(value -> bodies.put(
                field + " = " + value.substring(0, Math.min(24, value.length())),
                Json.write(body).replace("\"" + PLACE + "\"", value)));
    }

    /** A value that holds the place of a member which the example leaves out. */
    private Optional<JsonNode> sample(JsonNode reference) {
        JsonNode schema = resolve(reference);
        String type = schema.path("type").toString();
        if (type.contains("string")) {
            return Optional.of(new TextNode("x"));
        } else if (type.contains("integer")) {
            return Optional.of(Json.tree(1));
        } else if (type.contains("array")) {
            return sample(schema.path("items"))
                    .map(item -> Json.object().arrayNode().add(item));
        }
        return type.contains("object") ? Optional.of(Json.object()) : Optional.empty();
    }

    private JsonNode resolve(JsonNode schema) {
        if (schema.has("anyOf")) {
            return resolve(schema.path("anyOf").path(0));
        }
        return schema.has("$ref") ? document.at(schema.get("$ref").asText().substring(1)) : schema;
    }
}
