package org.vesper.platform.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;

/**
 * The roots in an operator's file: certificates, or the STI-PA's list of CAs. The list is believed as a PEM file is, so
 * its signature is not checked.
 *
 * @param passedOver how many entries of a list cannot be roots
 * @param expires when a list should have been replaced. Its roots stay in force, or one missed day would fail every call.
 */
record RootsFile(List<Certificate> roots, int passedOver, Instant expires) {
    /** The content is DER, or text in UTF-8. */
    static RootsFile read(Bytes content) {
        String text = new String(content.toArray(), UTF_8).strip();
        if (text.isEmpty()) {
            throw new UnreadableException("it is empty");
        }
        if (text.startsWith("{")) {
            return ofJson(Json.read(text, ObjectNode.class));
        }
        if (Pem.isIn(text) || TextFiles.isDer(content)) {
            return new RootsFile(Certificate.readAll(content), 0, Instant.MAX);
        }
        if (text.startsWith("eyJ") || text.startsWith("\"eyJ")) {
            return ofJws(text);
        }
        throw new UnreadableException(
                "it is not an X.509 certificate in PEM or DER, and does not start as the STI-PA's list does, with JSON or a JWS");
    }

    /** Clauses about the file, for what an operator should know although its roots are in use. */
    List<String> warnings(Instant now) {
        List<String> warnings = new ArrayList<>();
        if (passedOver > 0) {
            warnings.add("passed over " + passedOver + " of the list's entries, which are not CA certificates");
        }
        if (now.isAfter(expires)) {
            warnings.add("the list expired at " + expires + ", and its roots stay in force until it is replaced");
        }
        return warnings;
    }

    private static RootsFile ofJson(ObjectNode json) {
        if (json.has("status") && !json.path("status").asText().equalsIgnoreCase("success")) {
            throw new UnreadableException("it is an error from the STI-PA, with the status " + json.path("status")
                    + (json.has("message") ? " and the message " + json.path("message") : ""));
        }
        return json.path("caList").isTextual() ? ofJws(json.path("caList").asText()) : ofClaims(json);
    }

    private static RootsFile ofJws(String text) {
        try {
            // Mail breaks the line, and jq leaves the quotes unless it is told otherwise.
            return ofClaims(Jws.parse(text.replaceAll("[\\s\"]", "")).payload());
        } catch (UnreadableException e) {
            throw new UnreadableException("the STI-PA's list is unusable: " + e.getMessage(), e);
        }
    }

    private static RootsFile ofClaims(ObjectNode claims) {
        JsonNode entries = claims.path("trustList");
        if (!entries.isArray()) {
            throw new UnreadableException("it has neither a JWS in caList nor an array trustList");
        }
        List<List<Certificate>> found =
                entries.valueStream().map(RootsFile::rootsIn).toList();
        List<Certificate> roots = found.stream().flatMap(List::stream).toList();
        if (roots.isEmpty()) {
            throw new UnreadableException("its trustList has no CA certificate");
        }
        long exp = claims.path("exp").asLong();
        return new RootsFile(
                roots,
                (int) found.stream().filter(List::isEmpty).count(),
                exp > 0 && exp < Instant.MAX.getEpochSecond() ? Instant.ofEpochSecond(exp) : Instant.MAX);
    }

    /** One CA's bad entry must not fail the calls of all the others. */
    private static List<Certificate> rootsIn(JsonNode entry) {
        try {
            return Certificate.readAll(Bytes.utf8(entry.asText())).stream()
                    .filter(root -> root.isAuthority() || root.toJava().getVersion() == 1)
                    .toList();
        } catch (UnreadableException e) {
            return List.of();
        }
    }
}
