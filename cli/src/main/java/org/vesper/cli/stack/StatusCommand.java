package org.vesper.cli.stack;

import java.net.URI;
import java.time.Clock;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.bootstrap.Apis;
import org.vesper.bootstrap.Service;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.LocalStack;
import org.vesper.stir.encoding.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "status", description = "Show whether each service of the local stack is ready.")
public final class StatusCommand implements Runnable {
    /** The URL is null before a home's first start, and the process id while the service is not running. */
    record State(@Nullable URI url, boolean ready, @Nullable Long pid) {}

    record Server(@Nullable String address, @Nullable Long pid) {}

    record Status(Map<String, State> services, Map<String, Server> servers) {}

    @Mixin
    Terminal terminal;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    @Override
    public void run() {
        LocalStack stack = Local.stack(terminal);
        Optional<Apis> apis = Local.home().deployment().map(deployment -> new Apis(deployment, Clock.systemUTC()));
        Status status = new Status(new LinkedHashMap<>(), new LinkedHashMap<>());
        for (Service service : Service.values()) {
            Optional<Long> pid = stack.pidOf(service.toString());
            boolean ready = pid.isPresent()
                    && apis.filter(known -> known.hasTrustList(service, 1)).isPresent();
            status.services()
                    .put(
                            service.toString(),
                            new State(
                                    apis.map(known -> known.deployment().url(service))
                                            .orElse(null),
                                    ready,
                                    pid.orElse(null)));
        }
        LocalStack.SERVERS.forEach(server -> status.servers()
                .put(
                        server,
                        new Server(
                                stack.addressOf(server).orElse(null),
                                stack.pidOf(server).orElse(null))));
        if (json) {
            terminal.verbatim(Json.write(status));
        } else {
            status.services()
                    .forEach((name, state) -> terminal.line(String.format(
                                    "%-16s %-10s %s",
                                    name,
                                    state.ready() ? "ready" : state.pid() != null ? "not ready" : "stopped",
                                    Objects.toString(state.url(), ""))
                            .strip()));
            status.servers()
                    .forEach((name, server) -> terminal.line(
                            String.format("%-16s %s", name, server.pid() != null ? "running" : "stopped")));
        }
    }
}
