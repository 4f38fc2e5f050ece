package org.vesper.platform.reference;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.page.Resources;
import org.vesper.stir.encoding.Json;

/**
 * Makes each route's examples from its schemas and a table of values, so that they follow the records as those change. An
 * optional member appears if the table has it under its schema's name. A required text without a value fails the build.
 */
final class Examples {
    /**
     * One file of examples.
     *
     * @param values by a member's or a parameter's name, by {@code Schema.member}, or by a whole schema's name
     * @param requests for bodies that have no schema, by a pattern of method and path; likewise {@code answers}
     */
    record Table(
            Map<String, JsonNode> values,
            @Nullable Map<String, Body> requests,
            @Nullable Map<String, Body> answers) {}

    record Body(
            @Nullable Integer status,
            @Nullable String type,
            @Nullable JsonNode value) {}

    private final Schemas schemas;
    private final Map<String, JsonNode> values = new HashMap<>();
    private final Map<String, Body> requests = new HashMap<>();
    private final Map<String, Body> answers = new HashMap<>();
    private final Set<String> missing = new TreeSet<>();

    Examples(Schemas schemas) {
        this.schemas = schemas;
        for (String file : List.of("shared-api-examples.json", "api-examples.json")) {
            Table table = Json.read(Resources.read(file), Table.class);
            values.putAll(table.values());
            requests.putAll(requireNonNullElse(table.requests(), Map.of()));
            answers.putAll(requireNonNullElse(table.answers(), Map.of()));
        }
    }

    /** Only what a request cannot do without, which keeps the commands short. */
    void add(String path, Parameter parameter) {
        JsonNode value = values.get(path + "?" + parameter.getName());
        if (value != null || parameter.getIn() == Parameter.In.PATH) {
            parameter.setExample(
                    value != null
                            ? value.asText()
                            : lookUp("", parameter.getName()).asText());
        }
    }

    void addRequest(String route, Content body) {
        find(requests, route).ifPresentOrElse(given -> replace(body, given), () -> derive(route, body));
    }

    void addAnswer(String route, APIResponse answer) {
        Optional<Body> given = find(answers, route);
        if (given.isEmpty()) {
            derive(route, answer.getContent());
        } else if (given.get().value() == null) {
            answer.setContent(null);
        } else {
            replace(answer.getContent(), given.get());
        }
    }

    Optional<Integer> statusOf(String route) {
        return find(answers, route).map(Body::status);
    }

    void requireComplete() {
        if (!missing.isEmpty()) {
            throw new IllegalStateException("api-examples.json lacks an example for " + missing);
        }
    }

    private static Optional<Body> find(Map<String, Body> bodies, String route) {
        return bodies.keySet().stream().filter(route::matches).findFirst().map(bodies::get);
    }

    private static void replace(Content content, Body given) {
        if (given.type() != null) {
            content.setMediaTypes(Map.of(given.type(), OASFactory.createMediaType()));
        }
        JsonNode value = requireNonNull(given.value());
        MediaType first = content.getMediaTypes().values().iterator().next();
        first.example(Json.read(value, Object.class))
                .schema(
                        value.isTextual()
                                ? Schemas.text()
                                : OASFactory.createSchema().addType(Schema.SchemaType.OBJECT));
    }

    private void derive(String route, Content content) {
        content.getMediaTypes().values().forEach(body -> {
            if (body.getSchema() == null || body.getSchema().getRef() == null) {
                missing.add(route);
            } else {
                body.setExample(Json.read(of(body.getSchema(), "", route), Object.class));
            }
        });
    }

    private JsonNode of(Schema reference, String owner, String member) {
        String name = Schemas.nameOf(reference);
        Schema schema = schemas.resolve(reference);
        JsonNode given = values.getOrDefault(owner + "." + member, values.get(name));
        if (given != null) {
            return given;
        } else if (schema.getProperties() != null) {
            ObjectNode object = Json.object();
            schema.getProperties().forEach((property, of) -> {
                if (requireNonNullElse(schema.getRequired(), List.of()).contains(property)
                        || values.containsKey(name + "." + property)) {
                    object.set(property, of(of, name, property));
                }
            });
            return object;
        } else if (schema.getItems() != null) {
            return Json.object().arrayNode().add(of(schema.getItems(), "", member));
        } else if (schema.getEnumeration() != null) {
            return Json.tree(schema.getEnumeration().get(0));
        }
        return List.of(Schema.SchemaType.BOOLEAN).equals(schema.getType()) ? Json.tree(true) : lookUp(owner, member);
    }

    private JsonNode lookUp(String owner, String member) {
        if (!values.containsKey(member)) {
            missing.add(owner + "." + member);
        }
        return values.getOrDefault(member, Json.object());
    }
}
