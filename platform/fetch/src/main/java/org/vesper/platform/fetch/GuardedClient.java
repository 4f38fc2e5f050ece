package org.vesper.platform.fetch;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.SystemDefaultDnsResolver;
import org.apache.hc.client5.http.classic.methods.HttpUriRequestBase;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClients;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.io.entity.ByteArrayEntity;
import org.apache.hc.core5.io.CloseMode;
import org.apache.hc.core5.util.TimeValue;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/** The one way to fetch a URL that came from outside: no redirects, no internal address, bounded time and size. */
public final class GuardedClient implements AutoCloseable {
    /** How much one fetch may take. */
    public record Budget(Duration time, int bytes) {}

    /** An answer of 200, or an empty one if the entity tag that was sent still holds. */
    public record Fetched(
            Bytes body,
            boolean changed,
            @Nullable String entityTag,
            @Nullable Duration maxAge) {}

    private static final int MAX_FETCHES = 512;
    /** One dead repository may hold this many threads, and so cannot starve the others. */
    private static final int MAX_FETCHES_PER_ORIGIN = 64;

    private static final Pattern MAX_AGE = Pattern.compile("max-age=(\\d{1,9})");

    private final FetchRules rules;
    private final CloseableHttpClient guarded;
    private final CloseableHttpClient exempt;
    private final ConcurrentMap<String, Integer> underWay = new ConcurrentHashMap<>();
    private final ExecutorService threads =
            new ThreadPoolExecutor(0, MAX_FETCHES, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), work -> {
                Thread thread = new Thread(work, "guarded-fetch");
                thread.setDaemon(true);
                return thread;
            });

    public GuardedClient(FetchRules rules) {
        this(rules, SystemDefaultDnsResolver.INSTANCE);
    }

    GuardedClient(FetchRules rules, DnsResolver resolver) {
        this.rules = rules;
        this.exempt = client(resolver);
        // The client connects to exactly what this returns, so a name cannot change between the check and the use.
        this.guarded = client(new SystemDefaultDnsResolver() {
            @Override
            public InetAddress[] resolve(String host) throws UnknownHostException {
                InetAddress[] addresses = resolver.resolve(host);
                if (!Arrays.stream(addresses).allMatch(AddressGuard::isPublic)) {
                    throw new UnknownHostException(host + " is not a public address");
                }
                return addresses;
            }
        });
    }

    /** Completes within the budget's time. A failure is an {@link IOException} whose message names the cause. */
    public CompletableFuture<Fetched> get(String url, Budget budget, @Nullable String entityTag) {
        return send("GET", url, budget, request -> {
            if (entityTag != null) {
                request.setHeader("If-None-Match", entityTag);
            }
        });
    }

    /** Like {@link #get}. Any status of success will do. */
    public CompletableFuture<Fetched> post(String url, Budget budget, String mediaType, Bytes body) {
        return send(
                "POST",
                url,
                budget,
                request -> request.setEntity(new ByteArrayEntity(body.toArray(), ContentType.create(mediaType))));
    }

    /** Refuses a URL that no request would be sent to. Its address can be judged only when it is used. */
    public URI check(String url) {
        try {
            return rules.check(url);
        } catch (IOException e) {
            throw new UnreadableException(String.valueOf(e.getMessage()), e);
        }
    }

    private CompletableFuture<Fetched> send(
            String method, String url, Budget budget, Consumer<HttpUriRequestBase> preparation) {
        CompletableFuture<Fetched> result = new CompletableFuture<>();
        try {
            URI checked = rules.check(url);
            HttpUriRequestBase request = new HttpUriRequestBase(method, checked);
            preparation.accept(request);
            threads.execute(() -> run(checked, request, budget, result));
            CompletableFuture.delayedExecutor(budget.time().toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
                    .execute(() -> {
                        if (result.completeExceptionally(noAnswerWithin(budget.time()))) {
                            request.cancel();
                        }
                    });
        } catch (IOException e) {
            result.completeExceptionally(e);
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new IOException("too many fetches are under way", e));
        }
        return result;
    }

    static IOException noAnswerWithin(Duration time) {
        return new IOException("no answer within " + time.toMillis() + " ms");
    }

    private void run(URI url, HttpUriRequestBase request, Budget budget, CompletableFuture<Fetched> result) {
        String origin = FetchRules.origin(url);
        try {
            if (underWay.merge(origin, 1, Integer::sum) > MAX_FETCHES_PER_ORIGIN) {
                throw new IOException("too many fetches from that host are under way");
            }
            result.complete((rules.trusts(url) ? exempt : guarded)
                    .execute(request, response -> read(request, response, budget)));
        } catch (IOException | RuntimeException e) {
            result.completeExceptionally(
                    new IOException(requireNonNullElse(e.getMessage(), "the connection failed"), e));
        } finally {
            underWay.computeIfPresent(origin, (unused, count) -> count == 1 ? null : count - 1);
        }
    }

    // A refused answer is cancelled and not closed, since closing would read it to its end.
    private static Fetched read(HttpUriRequestBase request, ClassicHttpResponse response, Budget budget)
            throws IOException {
        boolean unchanged = response.getCode() == 304 && request.containsHeader("If-None-Match");
        boolean accepted = request.getEntity() != null && response.getCode() / 100 == 2;
        if (response.getCode() != 200 && !unchanged && !accepted) {
            request.cancel();
            String refusal = "the server answered " + response.getCode()
                    + (response.containsHeader("Location") ? ", and redirects are not followed" : "");
            throw response.getCode() == 404 || response.getCode() == 410
                    ? new GoneException(refusal)
                    : new IOException(refusal);
        }
        byte[] body = response.getEntity() == null
                ? new byte[0]
                : response.getEntity().getContent().readNBytes(budget.bytes() + 1);
        if (body.length > budget.bytes()) {
            request.cancel();
            throw new IOException("it is larger than the limit of " + budget.bytes() + " bytes");
        }
        Matcher maxAge = MAX_AGE.matcher(header(response, "Cache-Control").orElse(""));
        return new Fetched(
                Bytes.of(body),
                !unchanged,
                header(response, "ETag").orElse(null),
                maxAge.find() ? Duration.ofSeconds(Long.parseLong(maxAge.group(1))) : null);
    }

    private static Optional<String> header(ClassicHttpResponse response, String name) {
        return Optional.ofNullable(response.getFirstHeader(name)).map(Header::getValue);
    }

    private static CloseableHttpClient client(DnsResolver resolver) {
        return HttpClients.custom()
                .setConnectionManager(PoolingHttpClientConnectionManagerBuilder.create()
                        .setDnsResolver(resolver)
                        .setConnectionFactory(ManagedHttpClientConnectionFactory.builder()
                                .http1Config(Http1Config.custom()
                                        .setMaxHeaderCount(100)
                                        .setMaxLineLength(8192)
                                        .build())
                                .build())
                        .setMaxConnTotal(MAX_FETCHES)
                        .setMaxConnPerRoute(MAX_FETCHES_PER_ORIGIN)
                        .setDefaultConnectionConfig(ConnectionConfig.custom()
                                .setConnectTimeout(10, TimeUnit.SECONDS)
                                .setSocketTimeout(10, TimeUnit.SECONDS)
                                .setValidateAfterInactivity(TimeValue.ZERO_MILLISECONDS)
                                .build())
                        .build())
                .disableRedirectHandling()
                .disableAutomaticRetries()
                .disableCookieManagement()
                .disableContentCompression()
                .setUserAgent("vesper")
                .build();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        guarded.close(CloseMode.IMMEDIATE);
        exempt.close(CloseMode.IMMEDIATE);
    }
}
