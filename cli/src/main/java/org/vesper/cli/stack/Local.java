package org.vesper.cli.stack;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.Clock;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.Home;
import org.vesper.localstack.Installation;
import org.vesper.localstack.LocalStack;

/** The local stack that the environment names. */
public final class Local {
    private Local() {}

    public static Home home() {
        String named = System.getenv("VESPER_HOME");
        String user = requireNonNullElse(System.getenv("HOME"), System.getProperty("user.home"));
        return Home.at(named == null || named.isEmpty() ? Path.of(user, ".vesper") : Path.of(named));
    }

    public static Installation installation() {
        return new Installation(Path.of(System.getProperty("vesper.root", ".")).toAbsolutePath());
    }

    public static LocalStack stack(Terminal terminal) {
        return new LocalStack(home(), installation(), terminal::progress, Clock.systemUTC());
    }
}
