package org.vesper.localstack;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.vesper.bootstrap.Secrets;

/** The three servers of a local stack without its services, set up from the files that the chart gives their images. */
public final class Servers implements AutoCloseable {
    private final Processes processes;
    private final Map<String, Integer> ports;

    public Servers(Path folder, Secrets secrets, String realm, String databases)
            throws IOException, InterruptedException, SQLException {
        Home home = Home.at(folder);
        home.create();
        Installation installation = new Installation(Path.of("../..").toRealPath());
        Ports free = Ports.choose(home, Optional.empty());
        Postgres postgres = new Postgres(home, installation, free.postgres(), secrets);
        List<Program> programs = List.of(
                new Keycloak(home, installation, free.keycloak(), realm),
                postgres,
                new Kafka(home, installation, free.kafka(), free.kafkaController()));
        this.processes = new Processes(home);
        this.ports = programs.stream()
                .collect(Collectors.toMap(
                        Program::name, program -> program.ports().get(0)));
        Runtime.getRuntime().addShutdownHook(new Thread(this::close));
        for (Program program : programs) {
            processes.start(program.name(), program.prepare(processes));
        }
        await().atMost(Duration.ofMinutes(2)).until(postgres::isLive);
        try (Connection connection = postgres.connect();
                Statement sql = connection.createStatement()) {
            for (String line : databases.lines().toList()) {
                sql.execute(line);
            }
        }
    }

    public InetSocketAddress addressOf(String server) {
        return new InetSocketAddress(InetAddress.getLoopbackAddress(), ports.get(server));
    }

    @Override
    public void close() {
        processes.abandon();
    }
}
