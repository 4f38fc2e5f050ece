package org.vesper.chart;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** One run of an outside program, in the module's folder. */
record Run(int status, String output) {
    static Run of(String input, List<String> command) {
        try {
            Path in = Files.writeString(Files.createTempFile(Path.of("target"), "input", ""), input);
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectInput(in.toFile()).redirectErrorStream(true);
            // Helm must not look at a cluster of the user's own.
            builder.environment().put("KUBECONFIG", "target/no-cluster");
            Process process = builder.start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            Files.delete(in);
            return new Run(process.waitFor(), output);
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static String of(String... command) {
        return of("", List.of(command)).succeeded();
    }

    String succeeded() {
        assertThat(status).as(output).isZero();
        return output;
    }
}
