package org.vesper.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.cfg.CoercionAction;
import com.fasterxml.jackson.databind.cfg.CoercionInputShape;
import com.fasterxml.jackson.databind.introspect.Annotated;
import com.fasterxml.jackson.databind.introspect.JacksonAnnotationIntrospector;
import com.fasterxml.jackson.databind.type.LogicalType;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.fabric8.kubernetes.client.utils.KubernetesSerialization;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each object by itself. Helm's lint passes a misspelt field, and each of the two validators misses what the other finds. */
@Tag("programs")
class ValidityIT {
    private static final Set<String> VERSIONS = Set.of(
            "v1",
            "apps/v1",
            "batch/v1",
            "policy/v1",
            "autoscaling/v2",
            "networking.k8s.io/v1",
            "rbac.authorization.k8s.io/v1",
            "monitoring.coreos.com/v1");
    private static final KubernetesSerialization MODELS = new KubernetesSerialization();
    private static final YAMLMapper STRICT = YAMLMapper.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .disable(MapperFeature.ALLOW_COERCION_OF_SCALARS)
            .withCoercionConfig(
                    LogicalType.Textual,
                    text -> Stream.of(CoercionInputShape.Integer, CoercionInputShape.Float, CoercionInputShape.Boolean)
                            .forEach(shape -> text.setCoercion(shape, CoercionAction.Fail)))
            // The models would otherwise collect every unknown field.
            .annotationIntrospector(new JacksonAnnotationIntrospector() {
                @Override
                public Boolean hasAnySetter(Annotated member) {
                    return false;
                }
            })
            .build();

    @ParameterizedTest
    @MethodSource("org.vesper.chart.Release#all")
    void lintsAndPassesBothValidators(Release release) throws IOException {
        release.helm("lint", "--strict").succeeded();
        assertThat(release.helm("install", "vesper", "--dry-run=client").succeeded())
                .contains("NOTES:\nThe services:");
        String yaml = release.yaml();
        readStrictly(yaml);
        assertThat(schemaFaults(yaml)).isEmpty();
    }

    @Test
    void eachValidatorFindsItsKindOfFault() throws IOException {
        String yaml = Release.EVALUATION.yaml();
        assertThatThrownBy(() -> readStrictly(yaml.replace("readOnlyRootFilesystem", "readOnlyRootFileSystem")))
                .hasMessageContaining("readOnlyRootFileSystem");
        assertThat(schemaFaults(yaml.replace("IfNotPresent", "Sometimes"))).contains("imagePullPolicy");
    }

    @ParameterizedTest
    @MethodSource("org.vesper.chart.Release#all")
    void podsMeetTheRestrictedProfile(Release release) {
        for (JsonNode pod : release.render().pods()) {
            JsonNode spec = pod.get("spec");
            assertThat(spec.at("/securityContext/runAsNonRoot").asBoolean()).isTrue();
            assertThat(spec.at("/securityContext/runAsUser").asInt()).isPositive();
            assertThat(spec.at("/securityContext/seccompProfile/type").asText()).isEqualTo("RuntimeDefault");
            assertThat(spec.toString()).doesNotContainPattern("\"(host(Network|PID|IPC|Path|Port)|privileged|add)\"");
            for (JsonNode container : spec.get("containers")) {
                assertThat(container
                                .at("/securityContext/allowPrivilegeEscalation")
                                .asBoolean(true))
                        .isFalse();
                assertThat(Manifests.texts(container.at("/securityContext/capabilities/drop")))
                        .containsExactly("ALL");
                assertThat(container
                                .at("/securityContext/readOnlyRootFilesystem")
                                .asBoolean())
                        .isEqualTo(!Set.of("kafka", "keycloak").contains(Manifests.componentOf(pod)));
                assertThat(container.at("/resources/limits/memory").asText()).isNotEmpty();
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            evaluation | services.ca.replcas=2                          | replcas
            evaluation | services.ca.replicas=0                         | minimum
            evaluation | services.ca.autoscaling.enabled=true           | autoscaling
            evaluation | services.kafka.enabled=true                    | kafka
            evaluation | existingSecret=mine                            | existingSecret needs evaluation.enabled=false
            evaluation | services.numbering-admin.enabled=false         | Without numbering-admin
            evaluation | services.ca.host=acme.ca.example               | ingress.tlsSecret is needed
            evaluation | services.auth-service.serviceType=LoadBalancer | needs tlsSecret or sipPort
            evaluation | services.auth-service.sipTlsPort=5061          | sipTlsPort needs tlsSecret
            carrier    | existingSecret=                                | existingSecret is needed
            carrier    | trust.adminKey=                                | trust.adminKey is needed
            carrier    | oidc.issuer=                                   | oidc.issuer is needed
            carrier    | postgres.url=                                  | postgres.url is needed
            carrier    | services.auth-service.autoscaling.maxReplicas=1 | below minReplicas
            ca         | kafka.bootstrapServers=                        | kafka.bootstrapServers is needed
            ca         | ca.roots=root.pem                              | roots
            ca         | services.ct-log.host=acme.ca.example           | Two services have the host
            """)
    void aBadValueIsRefusedByName(String base, String value, String message) {
        Run result = (base.equals("evaluation") ? Release.EVALUATION : Release.example(base))
                .with(value)
                .helm("template", "vesper");
        assertThat(result.status()).isNotZero();
        assertThat(result.output()).contains(message);
    }

    @Test
    void thePlainManifestsAreTheCharts() throws IOException {
        assertThat(Files.readString(Path.of("../../k8s/vesper.yaml")))
                .as("Run k8s/render >k8s/vesper.yaml")
                .isEqualTo(Run.of("../../k8s/render"));
    }

    @Test
    void theKindRunFailsWithoutDocker(@TempDir Path empty) throws IOException {
        Files.createSymbolicLink(empty.resolve("dirname"), Path.of("/usr/bin/dirname"));
        Run result = Run.of("", List.of("env", "PATH=" + empty, "/bin/bash", "../../k8s/e2e"));
        assertThat(result).isEqualTo(new Run(1, "k8s/e2e: this needs docker on the PATH.\n"));
    }

    private static void readStrictly(String yaml) throws IOException {
        for (String document : yaml.split("(?m)^---$", -1)) {
            JsonNode object = STRICT.readTree(document);
            if (object.isObject()) {
                String version = object.get("apiVersion").asText();
                assertThat(VERSIONS).contains(version);
                STRICT.readValue(
                        document,
                        MODELS.getRegisteredKubernetesResource(
                                version, object.get("kind").asText()));
            }
        }
    }

    /** Node looks for the imports of an evaluated script in its working folder, where .ci/run has installed them. */
    private static String schemaFaults(String yaml) throws IOException {
        String script = Files.readString(Path.of("src/test/resources/validate.mjs"));
        return Run.of(
                        yaml,
                        List.of("env", "--chdir=../../target/tools", "node", "--input-type=module", "--eval", script))
                .succeeded();
    }
}
