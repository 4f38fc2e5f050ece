package org.vesper.localstack;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.bootstrap.Database;
import org.vesper.bootstrap.Secrets;
import org.vesper.bootstrap.Service;

/** One of the seven services. Its settings go in the environment, where other users cannot read the secrets. */
record ServiceProgram(
        Service service,
        Home home,
        Installation installation,
        Ports allPorts,
        Secrets secrets,
        Postgres postgres,
        Kafka kafka,
        Keycloak keycloak)
        implements Program {
    @Override
    public String name() {
        return service.toString();
    }

    @Override
    public List<Integer> ports() {
        return List.of(allPorts.of(service));
    }

    @Override
    public ProcessBuilder prepare(Processes processes) {
        // An import holds a workbook's texts in memory.
        List<String> arguments = new ArrayList<>(
                service == Service.RESP_ORG ? List.of("-Xmx512m") : List.of("-Xmx192m", Installation.TIGHT_HEAP));
        arguments.addAll(List.of("-jar", installation.jar(service).toString()));
        ProcessBuilder command = new ProcessBuilder(
                Installation.leanJava(processes.jvmMarker(name()), arguments.toArray(String[]::new)));
        command.environment().putAll(settings());
        return command;
    }

    @Override
    public boolean isLive() {
        return Loopback.answers(allPorts.of(service), "/q/health/live");
    }

    private Map<String, String> settings() {
        Map<String, String> settings = new HashMap<>(Map.of(
                "QUARKUS_HTTP_HOST",
                Loopback.HOST,
                // No load balancer needs time to notice a stop.
                "QUARKUS_SHUTDOWN_DELAY",
                "0s",
                "QUARKUS_HTTP_PORT",
                Integer.toString(allPorts.of(service)),
                "QUARKUS_OIDC_AUTH_SERVER_URL",
                keycloak.issuer().toString()));
        // The administrator sends webhooks where holders tell it to, so the stack's own origins are not open to it.
        if (service != Service.NUMBERING_ADMIN) {
            settings.putAll(Map.of(
                    "VESPER_TRUSTED_ORIGINS",
                    Stream.concat(
                                    Stream.of(url(Service.CA), url(Service.CLAIM_AGENT))
                                            .map(URI::toString),
                                    Stream.ofNullable(System.getenv("VESPER_TRUSTED_ORIGINS")))
                            .collect(Collectors.joining(",")),
                    "VESPER_TRUST_URL",
                    url(Service.NUMBERING_ADMIN) + "/v1/trust-list",
                    "VESPER_TRUST_ADMIN_KEY",
                    home.administratorKey().toString(),
                    "VESPER_TRUST_STATE_FOLDER",
                    home.trustState(name()).toString(),
                    "VESPER_TRUST_POLL_INTERVAL",
                    System.getenv().getOrDefault("VESPER_TRUST_POLL_INTERVAL", "1s")));
        }
        Optional.ofNullable(secrets.pages().get(service))
                .ifPresent(secret -> settings.put("VESPER_PAGES_CLIENT_SECRET", secret));
        if (service.hasDatabase()) {
            String database = new Database(service, secrets).name();
            settings.putAll(Map.of(
                    "QUARKUS_DATASOURCE_JDBC_URL", postgres.url(database),
                    "QUARKUS_DATASOURCE_USERNAME", database,
                    "QUARKUS_DATASOURCE_PASSWORD", secrets.of(service).databasePassword(),
                    "VESPER_MASTER_KEY", secrets.of(service).masterKey().base64()));
        }
        settings.putAll(
                switch (service) {
                    case NUMBERING_ADMIN ->
                        Map.of(
                                "KAFKA_BOOTSTRAP_SERVERS", kafka.address(),
                                "VESPER_TRUST_LIST_SEALED_KEY", secrets.sealedAdministratorKey(),
                                "VESPER_KEYCLOAK_URL",
                                        Loopback.url(keycloak.port()).toString(),
                                "VESPER_KEYCLOAK_CLIENT_SECRET",
                                        secrets.keycloakManager().clientSecret());
                    case RESP_ORG, CLAIM_AGENT -> Map.of("KAFKA_BOOTSTRAP_SERVERS", kafka.address());
                    case CA ->
                        Map.of(
                                "KAFKA_BOOTSTRAP_SERVERS",
                                kafka.address(),
                                "VESPER_CA_PUBLIC_URL",
                                url(service).toString(),
                                "VESPER_CA_ORGANISATION",
                                "Example CA",
                                "VESPER_CA_ROOTS",
                                home.root().certificateFile().toString());
                    case VERIFY_SERVICE ->
                        Map.of(
                                "VESPER_VERIFY_DISCLOSURE_SEED",
                                secrets.disclosureSeed().base64());
                    case CT_LOG, AUTH_SERVICE -> Map.of();
                });
        return settings;
    }

    private URI url(Service of) {
        return Loopback.url(allPorts.of(of));
    }
}
