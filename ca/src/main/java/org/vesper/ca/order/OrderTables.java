package org.vesper.ca.order;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeException;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Sql;
import org.vesper.stir.encoding.Json;

/**
 * The tables of orders and their authorizations. It is plain SQL because an issuance reads its order a dozen times, and
 * each read is then one statement, with no transaction. Another account's order is answered like one that does not exist.
 */
@Singleton
class OrderTables {
    private static final String SELECT = """
            select o.id, o.state, o.expires, o.deadline, o.not_before, o.not_after, o.replaces, o.serial, o.error,
                   a.id, a.identifier_type, a.identifier_value, a.token, a.validated_at, a.error, a.deactivated
            from acme_order o join acme_authorization a on a.acme_order = o.id
            where %s order by o.id, a.identifier_type desc""";

    private static final String OPEN_CHALLENGE =
            " where id = ? and token is null and error is null and not deactivated";

    private static final Pattern ID = Pattern.compile("[0-9a-f]{1,64}");

    private final Sql sql;

    OrderTables(Sql sql) {
        this.sql = sql;
    }

    Order order(Account account, String id) {
        return one("order", select("o.account = ? and o.id = ?", account.id(), checked("order", id)));
    }

    /** Nothing else changes the order or its authorizations until the present transaction ends. */
    @Transactional(Transactional.TxType.MANDATORY)
    Order locked(Account account, String id) {
        sql.query(
                "select 1 from acme_order where account = ? and id = ? for update",
                row -> true,
                account.id(),
                checked("order", id));
        return order(account, id);
    }

    Order withAuthorization(Account account, String id) {
        return one(
                "authorization",
                select(
                        "o.account = ? and o.id = (select acme_order from acme_authorization where id = ?)",
                        account.id(),
                        checked("authorization", id)));
    }

    List<Order> page(Account account, String after, int size) {
        if (!after.isEmpty() && !ID.matcher(after).matches()) {
            throw AcmeProblem.Type.MALFORMED.because("The cursor must be that of a next link.");
        }
        return select(
                "o.id in (select id from acme_order where account = ? and id > ? order by id limit ?)",
                account.id(),
                after,
                size);
    }

    List<Order> unexpired(Account account, Instant now) {
        return select("o.account = ? and o.expires > ?", account.id(), now);
    }

    List<Order> replacing(String renewalId) {
        return select("o.replaces = ?", renewalId);
    }

    /** Gives the order's id. */
    String add(Account account, NewOrder wanted, Instant expires) {
        String id = Ids.random();
        sql.update(
                "insert into acme_order (id, account, state, expires, deadline, not_before, not_after, replaces) values (?, ?, 'PENDING', ?, ?, ?, ?, ?)",
                id,
                account.id(),
                expires,
                expires,
                wanted.notBefore(),
                wanted.notAfter(),
                wanted.replaces());
        sql.batch(
                "insert into acme_authorization (id, acme_order, identifier_type, identifier_value, deactivated) values (?, ?, ?, ?, false)",
                wanted.identifiers().stream()
                        .map(identifier -> List.of(Ids.random(), id, identifier.type(), identifier.value())));
        return id;
    }

    /** A challenge gets one answer. Later ones change nothing. */
    @Transactional
    void pass(String authorization, String token, Instant now) {
        sql.update(
                "update acme_authorization set token = ?, validated_at = ?" + OPEN_CHALLENGE,
                token,
                now,
                authorization);
    }

    /** Like {@link #pass}. False if the challenge had an answer already. */
    boolean refuse(String authorization, AcmeProblem problem) {
        return sql.update(
                        "update acme_authorization set error = ?" + OPEN_CHALLENGE, Json.write(problem), authorization)
                == 1;
    }

    /** False for one that is invalid. */
    boolean deactivate(String authorization) {
        return sql.update(
                        "update acme_authorization set deactivated = true where id = ? and error is null",
                        authorization)
                == 1;
    }

    void start(String id, Instant deadline) {
        sql.update("update acme_order set state = 'PROCESSING', deadline = ? where id = ?", deadline, id);
    }

    void succeed(String id, String serial) {
        sql.update("update acme_order set state = 'VALID', serial = ? where id = ?", serial, id);
    }

    /** A commit that was reported as failed may have happened. Then the certificate exists, and the order stays valid. */
    @Transactional
    void fail(String id, AcmeProblem problem) {
        sql.update(
                "update acme_order set state = 'INVALID', error = ? where id = ? and state <> 'VALID'",
                Json.write(problem),
                id);
    }

    /** Deletes the orders that expired before one time without a certificate, or before another with one. */
    void forget(Instant unfinished, Instant finished) {
        sql.update(
                "delete from acme_order where expires < ? and (serial is null or expires < ?)", unfinished, finished);
    }

    private static Order one(String what, List<Order> found) {
        if (found.isEmpty()) {
            throw noSuch(what);
        }
        return found.get(0);
    }

    /** An id comes from a URL, which can hold characters that the database refuses. */
    private static String checked(String what, String id) {
        if (!ID.matcher(id).matches()) {
            throw noSuch(what);
        }
        return id;
    }

    private static AcmeException noSuch(String what) {
        return AcmeProblem.Type.NOT_FOUND.because("This account has no such " + what + ".");
    }

    private List<Order> select(String condition, Object... parameters) {
        Map<String, Order> orders = new LinkedHashMap<>();
        sql.query(SELECT.replace("%s", condition), OrderTables::read, parameters)
                .forEach(row -> orders.merge(
                        row.id(),
                        row,
                        (order, next) -> order.with(next.authorizations().get(0))));
        return List.copyOf(orders.values());
    }

    private static Order read(ResultSet row) throws SQLException {
        Authorization authorization = new Authorization(
                row.getString(10),
                new Identifier(row.getString(11), row.getString(12)),
                row.getString(13),
                Sql.instantOrNull(row, 14),
                problem(row.getString(15)),
                row.getBoolean(16));
        return new Order(
                row.getString(1),
                Status.valueOf(row.getString(2)),
                Sql.instant(row, 3),
                Sql.instant(row, 4),
                Sql.instantOrNull(row, 5),
                Sql.instantOrNull(row, 6),
                row.getString(7),
                row.getString(8),
                problem(row.getString(9)),
                List.of(authorization));
    }

    private static @Nullable AcmeProblem problem(@Nullable String json) {
        return json == null ? null : Json.read(json, AcmeProblem.class);
    }
}
