package org.vesper.platform.atis;

import com.fasterxml.jackson.annotation.JsonInclude;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Problem;
import org.vesper.stir.encoding.Json;

/** An error in the forms of both ATIS-1000082 and Ms, since it may come before the dialect is known. Each {@code %1} in the text stands for a variable. */
public final class AtisError extends RuntimeException {
    private static final Pattern VARIABLE = Pattern.compile("%(\\d)");

    private record Detail(String messageId, String text, List<String> variables) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    private record Kind(
            @Nullable Detail serviceException, @Nullable Detail policyException) {}

    private record Body(Kind requestError, String error) {}

    private final int status;
    private final Detail detail;

    private AtisError(int status, String id, String text, String... variables) {
        super(text, null, false, false);
        this.status = status;
        this.detail = new Detail(id, text, List.of(variables));
    }

    public static AtisError missing(String parameter) {
        return new AtisError(400, "SVC4001", "The parameter '%1' is missing.", parameter);
    }

    public static AtisError invalid(String parameter, String why) {
        return new AtisError(400, "SVC4005", "The parameter '%1' is not valid: %2", parameter, why);
    }

    static AtisError noBody() {
        return new AtisError(400, "SVC4000", "The request has no body.");
    }

    static AtisError unparsable(String why) {
        return new AtisError(400, "SVC4006", "The body cannot be read: %1", why);
    }

    static AtisError noLength() {
        return new AtisError(411, "SVC4007", "The request needs a Content-Length.");
    }

    /** The standard has no id for a missing bearer token or an outage. Those get one in the pattern of its two policy errors. */
    public static AtisError of(Problem problem) {
        String field = problem.field();
        if (field != null) {
            return invalid(field, problem.detail());
        }
        return switch (problem.status()) {
            case 400 -> unparsable(problem.detail());
            case 404 -> new AtisError(404, "SVC4003", "There is no such resource.");
            case 406 -> new AtisError(406, "SVC4002", "The answer can only be '%1'.", MediaType.APPLICATION_JSON);
            case 415 -> new AtisError(415, "SVC4004", "The body must be '%1'.", MediaType.APPLICATION_JSON);
            default -> new AtisError(problem.status(), "POL" + problem.status() + "0", "%1", problem.detail());
        };
    }

    int status() {
        return status;
    }

    public String json() {
        return Json.write(new Body(
                detail.messageId().startsWith("SVC") ? new Kind(detail, null) : new Kind(null, detail), sentence()));
    }

    private String sentence() {
        return VARIABLE.matcher(detail.text())
                .replaceAll(found ->
                        Matcher.quoteReplacement(detail.variables().get(Integer.parseInt(found.group(1)) - 1)));
    }
}
