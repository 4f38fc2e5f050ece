package org.vesper.platform.input;

import com.fasterxml.jackson.databind.JsonNode;
import io.vertx.ext.web.RoutingContext;
import jakarta.ws.rs.ext.Provider;
import jakarta.ws.rs.ext.ReaderInterceptor;
import jakarta.ws.rs.ext.ReaderInterceptorContext;
import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.caller.CallRoutes;
import org.vesper.platform.problem.Texts;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/**
 * Refuses a JSON body with a text, a time or a number that cannot be stored. It looks at the record that the body was read
 * into, since only that tells a time from a text, and the mapper is shared with calls.
 */
@Provider
public class BodyGuard implements ReaderInterceptor {
    private static final Instant EARLIEST = Instant.parse("0001-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999Z");

    /** The largest whole number that every reader of JSON keeps exactly (RFC 7493 section 2.2). */
    private static final long LARGEST = (1L << 53) - 1;

    private static final int MAX_SCALE = 400;

    private final RoutingContext request;

    BodyGuard(RoutingContext request) {
        this.request = request;
    }

    @Override
    public @Nullable Object aroundReadFrom(ReaderInterceptorContext context) throws IOException {
        Object body;
        try {
            body = context.proceed();
        } catch (NumberFormatException e) {
            throw new UnreadableException("a number in the JSON is out of range", e);
        }
        if ((body instanceof Record || body instanceof JsonNode) && !CallRoutes.include(request)) {
            check("", body);
        }
        return body;
    }

    private static void check(String field, @Nullable Object value) {
        if (value instanceof String || value instanceof URI) {
            Texts.require(field, value.toString(), Texts.MAX_VALUE);
        } else if (value instanceof Instant time) {
            if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
                throw Texts.refusal(field, "must be a time in the years 1 to 9999");
            }
        } else if (value instanceof Number number) {
            checkNumber(field, number);
        } else if (value instanceof JsonNode node) {
            checkNode(field, node);
        } else if (value instanceof Map<?, ?> members) {
            members.forEach((name, member) -> checkMember(field, String.valueOf(name), member));
        } else if (value instanceof Collection<?> items) {
            checkItems(field, items);
        } else if (value instanceof Record members && !(value instanceof NumberRange)) {
            // A range has checked itself, and its components are not the members that were sent.
            for (RecordComponent component : members.getClass().getRecordComponents()) {
                checkMember(field, component.getName(), read(component.getAccessor(), members));
            }
        }
    }

    private static void checkNode(String field, JsonNode node) {
        if (node.isObject()) {
            node.properties().forEach(member -> checkMember(field, member.getKey(), member.getValue()));
        } else if (node.isArray()) {
            checkItems(field, node);
        } else if (node.isTextual()) {
            // A jCard may hold a whole picture. The limit on the body bounds it.
            Texts.require(field, node.textValue(), Integer.MAX_VALUE);
        } else if (node.isNumber()) {
            checkNumber(field, node.numberValue());
        }
    }

    private static void checkMember(String parent, String name, @Nullable Object value) {
        String field = parent.isEmpty() ? name : parent + "." + name;
        Texts.require(field, name, Texts.MAX_SHORT);
        check(field, value);
    }

    private static void checkItems(String field, Iterable<?> items) {
        int index = 0;
        for (Object item : items) {
            check(field + "[" + index++ + "]", item);
        }
    }

    private static void checkNumber(String field, Number number) {
        // The scale first: written out, 1e-999999999 would fill the heap.
        if ((number instanceof BigDecimal decimal && Math.abs((long) decimal.scale()) > MAX_SCALE)
                || Math.abs(number.doubleValue()) > (double) LARGEST) {
            throw Texts.refusal(field, "is out of range: a number may be at most " + LARGEST + " in size");
        }
    }

    private static @Nullable Object read(Method accessor, Record owner) {
        try {
            accessor.setAccessible(true);
            return accessor.invoke(owner);
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(accessor + " cannot be read", e);
        }
    }
}
