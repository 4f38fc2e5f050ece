package org.vesper.authservice.stub;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.ECKey;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URI;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.vesper.authservice.certificate.NoticeFeeds;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.testkit.calls.StubCa;
import org.vesper.testkit.loopback.LoopbackServer;
import org.vesper.testkit.service.ScheduledJobs;
import org.vesper.testkit.service.World;

/**
 * The ACME server of a {@link StubCa}, with just as much of RFC 8555 and RFC 9447 as an order needs. It checks that
 * each authority token is for its identifier and for the account's key. It checks no signature and no nonce.
 */
public final class StubAcmeServer extends StubService {
    public static final Duration NOTICE = Duration.ofSeconds(6);

    private record Directory(URI newNonce, URI newAccount, URI newOrder, Map<String, URI> meta) {}

    private record Identifier(String type, String value) {}

    private record NewOrder(List<Identifier> identifiers) {}

    private record Challenge(String type, URI url, String status) {}

    private record Authorization(Identifier identifier, String status, List<Challenge> challenges) {}

    /** The two parts of a request's JWS that are read. */
    private record Request(JsonNode header, JsonNode payload) {}

    private final StubCa ca;
    private final Map<String, VerifyingKey> accountKeys = new ConcurrentHashMap<>();
    private final Map<String, Order> orders = new ConcurrentHashMap<>();
    private final Map<String, List<Certificate>> issued = new ConcurrentHashMap<>();
    private final AtomicInteger ordersPlaced = new AtomicInteger();
    private final List<RenewalNotices.Notice> notices = new CopyOnWriteArrayList<>();
    private final AtomicInteger noticesRead = new AtomicInteger();
    private volatile CompletableFuture<Void> gate = CompletableFuture.completedFuture(null);

    private StubAcmeServer(World world, StubCa ca) {
        super(world, "/" + ca.id() + "/acme", "urn:ietf:params:acme:error:unauthorized");
        this.ca = ca;
    }

    /** Puts the CA on the trust list, with this server's directory. */
    public static StubAcmeServer listedFor(World world, StubCa ca) {
        StubAcmeServer stub = new StubAcmeServer(world, ca);
        stub.start();
        ca.list(stub.url("/directory"));
        return stub;
    }

    /** The entity's certificates, from the oldest to the newest. */
    public List<Certificate> issuedTo(String entity) {
        return List.copyOf(issued.getOrDefault(entity, List.of()));
    }

    /** This counts the orders that are being held too. */
    public int ordersPlaced() {
        return ordersPlaced.get();
    }

    /** The service has taken the notice in by the time this returns. The certificate is not on the CRL. */
    public void announceRevocation(Certificate certificate) {
        announce(new RenewalNotices.Notice(
                certificate.serial().toString(16), null, world.now().plus(NOTICE)));
    }

    public void announceAssignmentTo(String entity) {
        announce(new RenewalNotices.Notice(null, RenewalNotices.digest(entity), world.now()));
    }

    private void announce(RenewalNotices.Notice notice) {
        notices.add(notice);
        await().pollInSameThread().until(() -> {
            ScheduledJobs.runThoseOf(NoticeFeeds.class);
            return noticesRead.get() == notices.size();
        });
    }

    /** Leaves each new order without an answer until {@link #releaseOrders}. */
    public void holdOrders() {
        gate = new CompletableFuture<>();
    }

    public void releaseOrders() {
        gate.complete(null);
    }

    @Override
    void answer(List<String> path, HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().add("Replay-Nonce", Bytes.random(16).base64Url());
        switch (path.get(0)) {
            case "directory" ->
                send(
                        exchange,
                        200,
                        new Directory(
                                url("/nonce"),
                                url("/accounts"),
                                url("/orders"),
                                Map.of(RenewalNotices.DIRECTORY_MEMBER, url("/notices"))));
            case "notices" -> listNotices(exchange);
            case "nonce" -> exchange.sendResponseHeaders(200, -1);
            case "accounts" -> newAccount(exchange);
            case "orders" -> newOrder(exchange);
            default -> orders.get(path.get(0)).answer(path.subList(1, path.size()), exchange);
        }
    }

    private void listNotices(HttpExchange exchange) throws IOException {
        String query = exchange.getRequestURI().getQuery();
        int after = query == null ? 0 : Integer.parseInt(query.substring("after=".length()));
        noticesRead.set(after);
        List<RenewalNotices.Notice> all = List.copyOf(notices);
        send(exchange, 200, new RenewalNotices(all.subList(after, all.size()), all.size(), false));
    }

    private void newAccount(HttpExchange exchange) throws IOException {
        VerifyingKey key = keyOf(read(exchange).header().get("jwk"));
        String account = url("/accounts/" + key.id().hex()).toString();
        accountKeys.put(account, key);
        exchange.getResponseHeaders().add("Location", account);
        send(exchange, 201, Json.object().put("status", "valid"));
    }

    private void newOrder(HttpExchange exchange) throws IOException {
        Request request = read(exchange);
        Order order = new Order(
                "order-" + ordersPlaced.incrementAndGet(),
                accountKeys.get(request.header().get("kid").asText()),
                Json.read(request.payload(), NewOrder.class).identifiers());
        orders.put(order.id, order);
        gate.join();
        exchange.getResponseHeaders().add("Location", order.link("status").toString());
        send(exchange, 201, order.view());
    }

    private static Request read(HttpExchange exchange) throws IOException {
        JsonNode jws = body(exchange, JsonNode.class);
        Function<String, JsonNode> part =
                name -> Json.read(Bytes.fromBase64Url(jws.get(name).asText()), JsonNode.class);
        return new Request(part.apply("protected"), part.apply("payload"));
    }

    private static VerifyingKey keyOf(JsonNode jwk) throws IOException {
        try {
            return VerifyingKey.of(ECKey.parse(jwk.toString()).toECPublicKey());
        } catch (ParseException | JOSEException e) {
            throw new IOException("the account's key is unreadable", e);
        }
    }

    /** One order with its authorizations, of which there is one for each type of identifier. */
    private final class Order {
        private final String id;
        private final VerifyingKey accountKey;
        private final Map<String, Identifier> identifiers = new LinkedHashMap<>();
        private final Map<String, AuthorityToken> tokens = new HashMap<>();
        private StubCa.Issued certificate;

        Order(String id, VerifyingKey accountKey, List<Identifier> identifiers) {
            this.id = id;
            this.accountKey = accountKey;
            identifiers.forEach(identifier -> this.identifiers.put(identifier.type(), identifier));
        }

        synchronized void answer(List<String> path, HttpExchange exchange) throws IOException {
            switch (path.get(0)) {
                case "status" -> send(exchange, 200, view());
                case "authorization" -> send(exchange, 200, authorization(path.get(1)));
                case "challenge" ->
                    send(exchange, 200, prove(path.get(1), read(exchange).payload()));
                case "finalize" -> send(exchange, 200, issue(read(exchange).payload()));
                case "certificate" ->
                    LoopbackServer.send(
                            exchange,
                            200,
                            "application/pem-certificate-chain",
                            Bytes.utf8(Certificate.pem(certificate.chain())));
                default -> exchange.sendResponseHeaders(404, -1);
            }
        }

        synchronized ObjectNode view() {
            ObjectNode view = Json.object().put("finalize", link("finalize").toString());
            view.set("identifiers", Json.tree(identifiers.values()));
            identifiers
                    .keySet()
                    .forEach(type -> view.withArrayProperty("authorizations")
                            .add(link("authorization/" + type).toString()));
            if (certificate == null) {
                return view.put("status", isReady() ? "ready" : "pending");
            }
            return view.put("status", "valid")
                    .put("certificate", link("certificate").toString())
                    .put("x5u", certificate.x5u().toString());
        }

        URI link(String path) {
            return url("/" + id + "/" + path);
        }

        private Authorization authorization(String type) {
            Challenge challenge = challenge(type);
            return new Authorization(identifiers.get(type), challenge.status(), List.of(challenge));
        }

        private Challenge challenge(String type) {
            return new Challenge(
                    "tkauth-01", link("challenge/" + type), tokens.containsKey(type) ? "valid" : "pending");
        }

        private Challenge prove(String type, JsonNode response) {
            AuthorityToken token =
                    Json.read(Jws.parse(response.get("tkauth").asText()).payload(), AuthorityToken.class);
            Bytes value = Bytes.fromBase64Url(identifiers.get(type).value());
            if (!token.atc().equals(AuthorityToken.Atc.of(type, value, accountKey))) {
                throw new Refused("The token is for another identifier or another account.");
            }
            tokens.put(type, token);
            return challenge(type);
        }

        private boolean isReady() {
            return tokens.keySet().equals(identifiers.keySet());
        }

        private ObjectNode issue(JsonNode request) {
            if (!isReady()) {
                throw new Refused("An identifier has not been proven.");
            }
            AuthorityToken numbers = tokens.get(AuthorityToken.TN_AUTH_LIST);
            AuthorityToken claims = tokens.get(AuthorityToken.CLAIM_CONSTRAINTS);
            certificate = ca.issueDelegate(
                    numbers.sub(),
                    Csr.fromDer(Bytes.fromBase64Url(request.get("csr").asText()))
                            .key(),
                    numbers.atc().value(),
                    claims == null
                            ? VettedClaims.NONE.constraints().der()
                            : claims.atc().value(),
                    claims == null || claims.vettedUntil() == null
                            ? Instant.MAX
                            : Instant.ofEpochSecond(claims.vettedUntil()));
            issued.computeIfAbsent(numbers.sub(), entity -> new CopyOnWriteArrayList<>())
                    .add(certificate.chain().get(0));
            return view();
        }
    }
}
