package org.vesper.platform.reference;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.qute.TemplateInstance;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import io.quarkus.smallrye.openapi.runtime.OpenApiDocumentService;
import io.smallrye.openapi.runtime.io.Format;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.vesper.platform.page.Frame;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

@Path(Frame.API_REFERENCE)
public class ReferencePage {
    public record Reference(Map<String, List<Route>> groups) implements TemplateInstance {}

    private final OpenApiDocumentService documents;

    ReferencePage(OpenApiDocumentService documents) {
        this.documents = documents;
    }

    @GET
    @PermitAll
    @Produces(MediaType.TEXT_HTML)
    public TemplateInstance show() {
        JsonNode document = Json.read(
                Bytes.of(documents.getDocument(OpenApiFilter.DEFAULT_DOCUMENT_NAME, Format.JSON)), JsonNode.class);
        return new Reference(Route.allOf(document).stream()
                .collect(Collectors.groupingBy(Route::group, TreeMap::new, Collectors.toList())));
    }
}
