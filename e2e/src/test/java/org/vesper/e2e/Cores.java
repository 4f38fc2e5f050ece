package org.vesper.e2e;

import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Gives core 0 to the server that is measured, and core 1 to the load and everything else. */
final class Cores {
    static final String SERVER = "0";
    static final String LOAD = "1";
    static final String BOTH = "0,1";

    private static final String POSTGRES = "/servers/postgres/pid";

    private Cores() {}

    static void pin(ProcessHandle process, String cores) {
        // It fails if a thread ends while it works. Threads and processes that start later inherit the cores.
        await().until(() -> !process.isAlive()
                || Stack.local()
                                .run(
                                        "",
                                        new ProcessBuilder(
                                                "taskset",
                                                "--all-tasks",
                                                "--pid",
                                                "--cpu-list",
                                                cores,
                                                Long.toString(process.pid())))
                                .status()
                        == 0);
    }

    /** The stack's JVMs would be on other machines, so they are paused until the result is closed. PostgreSQL goes on. */
    static AutoCloseable pauseTheStack() {
        JsonNode status = Stack.local().vesper("status", "--json").json();
        List<String> jvms = status.findValuesAsText("pid").stream()
                .filter(pid -> !pid.equals(status.at(POSTGRES).asText()))
                .toList();
        signal("STOP", jvms);
        return () -> signal("CONT", jvms);
    }

    /** Leaves the load its core, until the result is closed. */
    static AutoCloseable clear() {
        ProcessHandle postgres = ProcessHandle.of(Stack.local()
                        .vesper("status", "--json")
                        .json()
                        .at(POSTGRES)
                        .asLong())
                .orElseThrow();
        Consumer<String> pinTheRest =
                cores -> Stream.concat(Stream.of(ProcessHandle.current(), postgres), postgres.descendants())
                        .forEach(process -> pin(process, cores));
        pinTheRest.accept(LOAD);
        AutoCloseable paused = pauseTheStack();
        return () -> {
            paused.close();
            pinTheRest.accept(BOTH);
        };
    }

    /** A virtual core that halts can wait tens of milliseconds for its host. So each gets a loop that yields to all else. */
    static AutoCloseable keepAwake() {
        List<Process> loops = Stream.of(SERVER, LOAD)
                .map(core -> Shell.startForThisRun(new ProcessBuilder(
                        "taskset",
                        "-c",
                        core,
                        "chrt",
                        "--idle",
                        "0",
                        "bash",
                        "-c",
                        "while ((SECONDS < 60)); do :; done")))
                .toList();
        return () -> loops.forEach(Process::destroy);
    }

    private static void signal(String name, List<String> pids) {
        Stack.local()
                .run("", new ProcessBuilder("sh", "-c", "kill -" + name + " " + String.join(" ", pids)))
                .succeeded();
    }
}
