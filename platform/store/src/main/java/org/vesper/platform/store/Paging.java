package org.vesper.platform.store;

import io.quarkus.hibernate.orm.panache.PanacheQuery;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.vesper.platform.problem.Refusal;

/** The query parameters of a listing. A cursor is the last id seen, so a late page costs no more than the first. */
public record Paging(
        @QueryParam("cursor") @DefaultValue("") String cursor,
        @QueryParam("limit") @DefaultValue("100") String limit) {
    private static final int MAX_LIMIT = 1000;

    /** Runs a query that is ordered by id and starts after {@link #cursor}. */
    public <E, T> Page<T> of(PanacheQuery<E> query, Function<E, String> id, Function<E, T> view) {
        return fetch(most -> query.range(0, most - 1).list(), id, view);
    }

    /** The cursor of a listing that is ordered by a number; 0 at its start. */
    public long after() {
        if (!cursor.matches("\\d{0,18}")) {
            throw Refusal.invalid("cursor", "cursor must be the next of an earlier page.");
        }
        return cursor.isEmpty() ? 0 : Long.parseLong(cursor);
    }

    /** Like {@link #of}, for a query that is given the most rows that it may return. */
    public <E, T> Page<T> fetch(IntFunction<List<E>> query, Function<E, String> id, Function<E, T> view) {
        int size = limit.matches("\\d{1,4}") ? Integer.parseInt(limit) : 0;
        if (size < 1 || size > MAX_LIMIT) {
            throw Refusal.invalid("limit", "limit must be from 1 to " + MAX_LIMIT + ".");
        }
        List<E> rows = query.apply(size + 1);
        return new Page<>(
                rows.stream().limit(size).map(view).toList(), rows.size() > size ? id.apply(rows.get(size - 1)) : null);
    }
}
