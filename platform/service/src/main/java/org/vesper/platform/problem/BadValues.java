package org.vesper.platform.problem;

import static java.util.Objects.requireNonNullElse;

import io.vertx.ext.web.handler.HttpException;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;

/**
 * Tells a failure that a request's own values caused. The guards name the member, and this is for what they cannot see: a
 * value inside a token or a file, or one that is too large only for the place where it goes.
 */
final class BadValues {
    private static final String NUL = "a NUL character, which no value may";
    private static final String TOO_LONG = "a text that is too long to be stored";
    private static final Map<String, String> BY_SQL_STATE = Map.of(
            "22021", NUL,
            "22P05", NUL,
            "22001", TOO_LONG,
            "54000", TOO_LONG,
            "22003", "a number that is out of range",
            "22008", "a time that is out of range");

    private BadValues() {}

    static Optional<Problem> behind(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            String value = cause instanceof SQLException sql
                    ? BY_SQL_STATE.get(requireNonNullElse(sql.getSQLState(), ""))
                    : null;
            if (value != null) {
                return Optional.of(Problem.of(400, "The request holds " + value + "."));
            } else if (cause instanceof HttpException http && http.getStatusCode() == 400) {
                return Optional.of(Problem.of(400, "The URL cannot be decoded."));
            }
        }
        return Optional.empty();
    }
}
