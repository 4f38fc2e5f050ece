package org.vesper.stir;

import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/** Third-party vectors, which are not part of the project. Without their folder the test is skipped. */
public final class TestData {
    private TestData() {}

    public static Bytes bytes(String name) throws IOException {
        String folder = System.getProperty("vesper.data", "");
        assumeFalse(folder.isEmpty(), "vesper.data is not set");
        return Bytes.of(Files.readAllBytes(Path.of(folder, name)));
    }

    public static JsonNode json(String name) throws IOException {
        return Json.read(bytes(name), JsonNode.class);
    }

    public static List<Certificate> certificates(String name) throws IOException {
        return Certificate.readAll(bytes(name));
    }

    public static Bytes hex(JsonNode text) {
        return Bytes.of(HexFormat.of().parseHex(text.asText()));
    }
}
