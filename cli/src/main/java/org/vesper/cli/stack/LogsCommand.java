package org.vesper.cli.stack;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.LocalStack;
import org.vesper.localstack.StackException;
import org.vesper.stir.encoding.UnreadableException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "logs", description = "Show the end of the local stack's logs.")
public final class LogsCommand implements Callable<Integer> {
    private static final int MAX_TAIL_BYTES = 4 << 20;

    @Mixin
    Terminal terminal;

    @Parameters(paramLabel = "NAME", description = "A service, or postgres, kafka or keycloak. Default: all.")
    List<String> names = new ArrayList<>();

    @Option(
            names = {"-n", "--lines"},
            paramLabel = "N",
            description = "How many lines of each. Default: ${DEFAULT-VALUE}.")
    int lines = 40;

    @Option(
            names = {"-f", "--follow"},
            description = "Go on showing new lines, until Ctrl-C.")
    boolean follow;

    private final Map<String, Long> shown = new HashMap<>();

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!LocalStack.PROGRAMS.containsAll(names) || lines < 0) {
            throw new UnreadableException(
                    "the logs are " + String.join(", ", LocalStack.PROGRAMS) + ", and --lines is 0 or more");
        }
        List<String> chosen = names.isEmpty() ? LocalStack.PROGRAMS : names;
        for (String name : chosen) {
            show(name, lines);
        }
        if (shown.isEmpty()) {
            throw new StackException(
                    "There are no logs in " + Local.home().folder() + " yet. Start the stack with ./vesper up.");
        }
        while (follow) {
            Thread.sleep(500);
            for (String name : chosen) {
                show(name, Integer.MAX_VALUE);
            }
        }
        return Terminal.OK;
    }

    private void show(String name, int most) throws IOException {
        Path log = Local.home().log(name);
        if (!Files.exists(log)) {
            return;
        }
        try (RandomAccessFile file = new RandomAccessFile(log.toFile(), "r")) {
            long end = file.length();
            long start = Math.max(Math.min(shown.getOrDefault(name, 0L), end), end - MAX_TAIL_BYTES);
            byte[] tail = new byte[(int) (end - start)];
            file.seek(start);
            file.readFully(tail);
            shown.put(name, end);
            List<String> fresh = new String(tail, UTF_8).lines().toList();
            fresh.stream()
                    .skip(Math.max(0, fresh.size() - most))
                    .forEach(line -> terminal.line(name + " | " + line.replace('\t', ' ')));
        }
    }
}
