package org.vesper.cli.transfer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import org.vesper.bootstrap.Service;
import org.vesper.cli.stack.Target;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.client.Role;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "export", description = "Write the RespOrg's assignments to a file that import takes back.")
public final class ExportCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Mixin
    Target target;

    @Parameters(paramLabel = "FILE", description = "A workbook if its name ends in .xlsx, and otherwise CSV.")
    Path file;

    @Override
    public void run() {
        String format = file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx") ? "xlsx" : "csv";
        // A transfer that breaks off must not leave a part under the name of the whole.
        Path partial = file.resolveSibling(file.getFileName() + ".part");
        try (InputStream export =
                target.apis(terminal).as(Role.RESP_ORG, Service.RESP_ORG).download("/v1/export?format=" + format)) {
            try {
                Files.copy(export, partial, StandardCopyOption.REPLACE_EXISTING);
                Files.move(partial, file, StandardCopyOption.REPLACE_EXISTING);
            } finally {
                Files.deleteIfExists(partial);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the export to " + file + " failed: " + e, e);
        }
        terminal.line("Wrote " + file);
    }
}
