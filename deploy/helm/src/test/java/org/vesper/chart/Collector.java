package org.vesper.chart;

import com.sun.net.httpserver.HttpServer;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.vesper.stir.encoding.Bytes;

/** Takes spans over OTLP, on loopback. */
final class Collector implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final Map<String, Set<String>> traces = new ConcurrentHashMap<>();

    Collector() throws IOException {
        server.createContext("/v1/traces", exchange -> {
            try (exchange) {
                ExportTraceServiceRequest.parseFrom(exchange.getRequestBody())
                        .getResourceSpansList()
                        .forEach(this::record);
                exchange.sendResponseHeaders(200, -1);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The spans of each trace, as a service and a kind: {@code ca SERVER}. */
    List<Set<String>> traces() {
        return List.copyOf(traces.values());
    }

    @Override
    public void close() {
        server.stop(0);
    }

    private void record(ResourceSpans batch) {
        String service = batch.getResource().getAttributesList().stream()
                .filter(attribute -> attribute.getKey().equals("service.name"))
                .findFirst()
                .orElseThrow()
                .getValue()
                .getStringValue();
        batch.getScopeSpansList().stream()
                .flatMap(scope -> scope.getSpansList().stream())
                .forEach(span -> traces.computeIfAbsent(
                                Bytes.of(span.getTraceId().toByteArray()).hex(),
                                unused -> ConcurrentHashMap.newKeySet())
                        .add(service + " " + span.getKind().name().replace("SPAN_KIND_", "")));
    }
}
