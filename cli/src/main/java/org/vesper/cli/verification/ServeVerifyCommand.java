package org.vesper.cli.verification;

import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.vesper.bootstrap.Service;
import org.vesper.cli.stack.Local;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.Installation;
import org.vesper.localstack.Loopback;
import org.vesper.localstack.StackException;
import org.vesper.localstack.Waiting;
import org.vesper.stir.encoding.UnreadableException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "verify",
        description = "Run the verification service alone on loopback, with no database, broker or login.")
final class ServeVerifyCommand implements Callable<Integer> {
    @Mixin
    Terminal terminal;

    @Mixin
    TrustOptions trust;

    @Option(names = "--port", required = true, paramLabel = "N", description = "The port on 127.0.0.1.")
    int port;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (port < 1 || port > 65_535) {
            throw new UnreadableException("--port must be from 1 to 65535");
        }
        // A bad file or setting gets one line here, in place of the service's stack trace.
        trust.verifier(Clock.systemUTC(), terminal);
        if (!Loopback.isFree(port)) {
            throw new StackException(
                    "Port " + port + " on " + Loopback.HOST + " is taken or not allowed. Choose another with --port.");
        }
        Map<String, String> settings = trust.asServiceSettings();
        settings.putAll(Map.of(
                "quarkus.http.host",
                Loopback.HOST,
                "quarkus.http.port",
                Integer.toString(port),
                "quarkus.oidc.tenant-enabled",
                "false",
                "vesper.verify.standalone",
                "true",
                "vesper.verify.parent-pid",
                Long.toString(ProcessHandle.current().pid())));
        List<String> command = new ArrayList<>(List.of(Installation.java(), "--enable-native-access=ALL-UNNAMED"));
        settings.forEach((name, value) -> command.add("-D" + name + "=" + value));
        command.addAll(
                List.of("-jar", Local.installation().jar(Service.VERIFY_SERVICE).toString()));
        Process service = new ProcessBuilder(command).inheritIO().start();
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            service.destroy();
            if (!Waiting.until(Duration.ofSeconds(20), () -> !service.isAlive())) {
                service.destroyForcibly();
            }
        }));
        return service.waitFor();
    }
}
