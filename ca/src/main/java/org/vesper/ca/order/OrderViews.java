package org.vesper.ca.order;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonProperty;
import jakarta.inject.Singleton;
import jakarta.persistence.LockModeType;
import jakarta.transaction.Transactional;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.acme.Account;
import org.vesper.ca.acme.AcmeProblem;
import org.vesper.ca.acme.Links;
import org.vesper.ca.issuance.IssuedCertificate;
import org.vesper.platform.store.Page;
import org.vesper.stir.encoding.Json;

/** Orders, authorizations and challenges in the JSON of RFC 8555 section 7.1, as one account may see them. */
@Singleton
@Transactional
class OrderViews {
    private static final int PAGE = 100;

    /** {@code x5u} is the addition of RFC 9448 section 7. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record OrderView(
            Status status,
            Instant expires,
            List<Identifier> identifiers,
            @Nullable Instant notBefore,
            @Nullable Instant notAfter,
            @Nullable String replaces,
            List<String> authorizations,
            @JsonProperty("finalize") String finalizeUrl,
            @Nullable String certificate,
            @Nullable String x5u,
            @Nullable AcmeProblem error) {}

    record AuthorizationView(Status status, Instant expires, Identifier identifier, List<ChallengeView> challenges) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record ChallengeView(
            String type,
            @JsonProperty("tkauth-type") String tokenType,
            String url,
            String token,
            Status status,
            @Nullable Instant validated,
            @Nullable AcmeProblem error) {}

    record OrderList(List<String> orders) {}

    private final Links links;
    private final Clock clock;

    OrderViews(Links links, Clock clock) {
        this.links = links;
        this.clock = clock;
    }

    OrderView order(Account account, String id) {
        Order order = Order.of(account, id, LockModeType.NONE);
        List<Authorization> authorizations = order.authorizations();
        String serial = order.serial;
        return new OrderView(
                order.status(authorizations, clock.instant()),
                order.expires,
                authorizations.stream().map(Authorization::identifier).toList(),
                order.notBefore,
                order.notAfter,
                order.replaces,
                authorizations.stream()
                        .map(each -> links.acme("authorization", each.id))
                        .toList(),
                links.acme("finalize", id),
                serial == null ? null : links.acme("certificate", id),
                serial == null ? null : links.to("/v1/certificates/" + serial),
                problem(order.error));
    }

    AuthorizationView authorization(Account account, String id) {
        Authorization authorization = Authorization.of(account, id, LockModeType.NONE);
        Instant expires = Order.of(account, authorization.acmeOrder, LockModeType.NONE).expires;
        ChallengeView challenge = new ChallengeView(
                "tkauth-01",
                "atc",
                links.acme("challenge", id),
                id,
                authorization.challengeStatus(),
                authorization.validatedAt,
                problem(authorization.error));
        boolean lapsed = clock.instant().isAfter(expires)
                && Set.of(Status.PENDING, Status.VALID).contains(authorization.status());
        return new AuthorizationView(
                lapsed ? Status.EXPIRED : authorization.status(),
                expires,
                authorization.identifier(),
                List.of(challenge));
    }

    String chain(Account account, String id) {
        return Optional.ofNullable(Order.of(account, id, LockModeType.NONE).serial)
                .flatMap(IssuedCertificate::chainOf)
                .orElseThrow(() -> AcmeProblem.Type.NOT_FOUND.because("The order has no certificate."));
    }

    /** The URLs of the orders that are not invalid, after a cursor. */
    Page<String> live(Account account, String cursor) {
        List<Order> page = Order.<Order>find("account = ?1 and id > ?2 order by id", account.id(), cursor)
                .range(0, PAGE - 1)
                .list();
        return new Page<>(
                page.stream()
                        .filter(order -> order.status(order.authorizations(), clock.instant()) != Status.INVALID)
                        .map(order -> links.acme("order", order.id))
                        .toList(),
                page.size() == PAGE ? page.get(PAGE - 1).id : null);
    }

    private static @Nullable AcmeProblem problem(@Nullable String json) {
        return json == null ? null : Json.read(json, AcmeProblem.class);
    }
}
