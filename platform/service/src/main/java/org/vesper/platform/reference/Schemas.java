package org.vesper.platform.reference;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionStage;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.MediaType;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.jspecify.annotations.Nullable;

/** The schemas of one OpenAPI document, beside the records that they were made from. */
final class Schemas {
    private final Map<String, Schema> named;

    Schemas(OpenAPI document) {
        this.named = document.getComponents().getSchemas();
    }

    static Schema text() {
        return OASFactory.createSchema().addType(Schema.SchemaType.STRING);
    }

    /** Empty for one that is written in place. */
    static String nameOf(Schema schema) {
        return requireNonNullElse(schema.getRef(), "").replaceFirst(".*/", "");
    }

    Schema resolve(Schema schema) {
        return named.getOrDefault(nameOf(schema), schema);
    }

    boolean describes(Content body, Type type) {
        return type instanceof Class<?> record
                && schemasOf(body).anyMatch(schema -> nameOf(schema).startsWith(record.getSimpleName()));
    }

    /** By the rule of the JSON reader: each component is required unless it is {@code @Nullable}. */
    void markRequired(@Nullable Content body, Type type) {
        schemasOf(body).forEach(schema -> markRequired(schema, type, Object.class));
    }

    private static Stream<Schema> schemasOf(@Nullable Content body) {
        return Stream.ofNullable(body)
                .flatMap(content -> content.getMediaTypes().values().stream())
                .map(MediaType::getSchema)
                .filter(Objects::nonNull);
    }

    /** {@code element} stands for the one type variable of the record that the type occurs in. */
    private void markRequired(@Nullable Schema reference, Type type, Type element) {
        if (reference == null) {
            return;
        }
        Schema schema = resolve(reference);
        if (type instanceof ParameterizedType generic && generic.getRawType() instanceof Class<?> raw) {
            Type last = generic.getActualTypeArguments()[generic.getActualTypeArguments().length - 1];
            if (raw.isRecord()) {
                markRequired(schema, raw, last);
            } else if (raw == CompletionStage.class) {
                markRequired(schema, last, element);
            } else {
                markRequired(
                        raw == Map.class ? schema.getAdditionalPropertiesSchema() : schema.getItems(), last, element);
            }
        } else if (type instanceof java.lang.reflect.TypeVariable<?>) {
            markRequired(schema, element, Object.class);
        } else if (type instanceof Class<?> record
                && record.isRecord()
                && schema.getProperties() != null
                && schema.getRequired() == null) {
            schema.setRequired(List.of());
            Stream.of(record.getRecordComponents()).forEach(component -> markRequired(schema, component, element));
        }
    }

    private void markRequired(Schema owner, RecordComponent component, Type element) {
        String name = Optional.ofNullable(component.getAccessor().getAnnotation(JsonProperty.class))
                .map(JsonProperty::value)
                .orElse(component.getName());
        JsonInclude inclusion = component.getAccessor().getAnnotation(JsonInclude.class);
        if (!component.getAnnotatedType().isAnnotationPresent(Nullable.class)
                && (inclusion == null || inclusion.value() != JsonInclude.Include.NON_EMPTY)) {
            owner.addRequired(name);
        }
        markRequired(owner.getProperties().get(name), component.getGenericType(), element);
    }
}
