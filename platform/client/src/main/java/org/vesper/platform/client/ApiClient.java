package org.vesper.platform.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.net.ssl.SSLContext;
import org.apache.hc.core5.io.Closer;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;

/**
 * JSON calls to one service whose URL the operator or the trust list gave. A URL from anyone else goes through
 * {@link GuardedClient} instead.
 */
public final class ApiClient {
    private static final Duration TIMEOUT = Duration.ofSeconds(45);
    private static final Duration TRANSFER_TIMEOUT = Duration.ofMinutes(15);
    private static final int MAX_ANSWER = 8 << 20;
    private static final HttpClient HTTP = builder().build();

    private final HttpClient http;

    private final String name;
    private final String base;
    private final @Nullable Supplier<String> bearer;
    private final Duration timeout;

    /** Calls without a bearer token. The name is how errors speak of the service. */
    public ApiClient(String name, URI base) {
        this(HTTP, name, below(base, ""), null, TIMEOUT);
    }

    private ApiClient(HttpClient http, String name, String base, @Nullable Supplier<String> bearer, Duration timeout) {
        this.timeout = timeout;
        this.http = http;
        this.name = name;
        this.base = base;
        this.bearer = bearer;
    }

    public ApiClient as(Supplier<String> bearer) {
        return new ApiClient(http, name, base, bearer, timeout);
    }

    /** For a caller that has something better to do than wait. */
    public ApiClient within(Duration limit) {
        return new ApiClient(http, name, base, bearer, limit);
    }

    /** With these roots in place of the JDK's. */
    public ApiClient trusting(List<Certificate> roots) {
        try {
            KeyStore store = KeyStore.getInstance("PKCS12");
            store.load(null, null);
            for (Certificate root : roots) {
                store.setCertificateEntry(Integer.toString(store.size()), root.toJava());
            }
            SSLContext tls = org.apache.hc.core5.ssl.SSLContexts.custom()
                    .loadTrustMaterial(store, null)
                    .build();
            return new ApiClient(builder().sslContext(tls).build(), name, base, bearer, timeout);
        } catch (GeneralSecurityException | IOException e) {
            throw new IllegalStateException("this Java runtime cannot make a trust store", e);
        }
    }

    private static HttpClient.Builder builder() {
        return HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).connectTimeout(Duration.ofSeconds(5));
    }

    /** Operators write a base URL with a slash at its end, or without. */
    public static String below(URI base, String path) {
        return base.toString().replaceAll("/$", "") + path;
    }

    public static String escape(String segment) {
        return URLEncoder.encode(segment, UTF_8).replace("+", "%20");
    }

    public String text(String path) {
        return send(request(path).GET());
    }

    public <T> T get(String path, Class<T> type) {
        return read(text(path), type);
    }

    /** Empty for a 404. */
    public <T> Optional<T> find(String path, Class<T> type) {
        try {
            return Optional.of(get(path, type));
        } catch (ApiException e) {
            if (e.status() == 404) {
                return Optional.empty();
            }
            throw e;
        }
    }

    public <T> T post(String path, Object body, Class<T> type) {
        return read(send("POST", path, "application/json", Json.write(body)), type);
    }

    /** For a route whose answer says nothing that the caller needs. */
    public void post(String path, Object body) {
        send("POST", path, "application/json", Json.write(body));
    }

    /** Sends a file as the body, without holding it in memory. */
    public <T> T upload(String path, Path file, Class<T> type) throws IOException {
        return read(
                send(request(path)
                        .timeout(TRANSFER_TIMEOUT)
                        .header("Content-Type", "application/octet-stream")
                        .POST(HttpRequest.BodyPublishers.ofFile(file))),
                type);
    }

    /** Gives the body as it arrives. The caller closes it. */
    public InputStream download(String path) {
        return open(request(path).timeout(TRANSFER_TIMEOUT).GET());
    }

    public void put(String path, Object body) {
        send("PUT", path, "application/json", Json.write(body));
    }

    public void delete(String path) {
        send(request(path).DELETE());
    }

    <T> T postForm(String form, Class<T> type) {
        return read(send("POST", "", "application/x-www-form-urlencoded", form), type);
    }

    private String send(String method, String path, String type, String body) {
        return send(
                request(path).header("Content-Type", type).method(method, HttpRequest.BodyPublishers.ofString(body)));
    }

    private HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(base + path)).timeout(timeout);
        return bearer == null ? request : request.header("Authorization", "Bearer " + bearer.get());
    }

    private String send(HttpRequest.Builder request) {
        return drain(open(request));
    }

    private String drain(InputStream body) {
        try {
            return readWithin(timeout, body);
        } catch (IOException e) {
            throw new ApiException(ApiException.UNREACHABLE, "the answer of " + name + " broke off", e);
        }
    }

    /** The JDK's timeout ends with the headers. Closing the body wakes a reader that waits for the rest. */
    static String readWithin(Duration limit, InputStream body) throws IOException {
        CompletableFuture<Void> done = new CompletableFuture<Void>().orTimeout(limit.toMillis(), TimeUnit.MILLISECONDS);
        var unused = done.exceptionally(late -> {
            Closer.closeQuietly(body);
            return null;
        });
        try (body) {
            return new String(body.readNBytes(MAX_ANSWER), UTF_8);
        } finally {
            done.complete(null);
        }
    }

    private InputStream open(HttpRequest.Builder request) {
        try {
            HttpResponse<InputStream> response =
                    http.send(TraceParent.addTo(request).build(), HttpResponse.BodyHandlers.ofInputStream());
            if (response.statusCode() / 100 != 2) {
                throw new ApiException(
                        response.statusCode(),
                        name + " answered " + response.statusCode() + cause(drain(response.body())),
                        null);
            }
            return response.body();
        } catch (IOException e) {
            throw new ApiException(
                    ApiException.UNREACHABLE,
                    name + " did not answer at " + base + (e.getMessage() == null ? "" : ": " + e.getMessage()),
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new ApiException(ApiException.UNREACHABLE, "the call to " + name + " was interrupted", e);
        }
    }

    private <T> T read(String body, Class<T> type) {
        try {
            return Json.read(body, type);
        } catch (UnreadableException e) {
            throw new ApiException(ApiException.UNUSABLE, name + " gave an unusable answer: " + e.getMessage(), e);
        }
    }

    /** From a problem document or an OAuth error. */
    private static String cause(String body) {
        try {
            JsonNode problem = Json.read(body, JsonNode.class);
            return Stream.of("detail", "error_description", "errorMessage", "error")
                    .filter(problem::hasNonNull)
                    .findFirst()
                    .map(member -> ": " + problem.get(member).asText())
                    .orElse("");
        } catch (UnreadableException e) {
            return "";
        }
    }
}
