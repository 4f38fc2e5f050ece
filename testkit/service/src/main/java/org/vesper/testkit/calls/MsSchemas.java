package org.vesper.testkit.calls;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.nio.file.Path;

/** The schemas of a third party's OpenAPI document for Ms. It is not part of the project, so without it a test is skipped. */
public final class MsSchemas {
    private MsSchemas() {}

    /** The name is {@code signingResponse} or {@code verificationResponse}. */
    public static void assertValid(String name, String answer) throws IOException {
        String folder = System.getProperty("vesper.data", "");
        assumeFalse(folder.isEmpty(), "vesper.data is not set");
        JsonNode schema = new YAMLMapper()
                .readTree(Path.of(folder, "ms-openapi", "3GPP_OpenAPISpec.yaml").toFile())
                .requiredAt("/components/schemas/" + name);

        assertThat(answer, startsWith("{\"" + name + "\":"));
        assertThat(
                answer,
                JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V4)
                        .getSchema(schema)
                        .validate(answer, InputFormat.JSON),
                empty());
    }
}
