package org.vesper.cli.transfer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vesper.bootstrap.Service;
import org.vesper.cli.stack.Target;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.client.ApiClient;
import org.vesper.platform.client.Role;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Assign numbers from a CSV or xlsx file, as the RespOrg. All of the file is applied, or none.",
        footer = "%nExits 2 if the file has errors.")
public final class ImportCommand implements Callable<Integer> {
    record RowError(@Nullable Long row, String detail) {}

    record Report(
            String id,
            String state,
            boolean dryRun,
            String readAs,
            List<String> ignoredColumns,
            long rows,
            long assignments,
            long newEntities,
            long unchanged,
            long errorCount,
            List<RowError> errors) {
        boolean isFinal() {
            return List.of("applied", "valid", "failed").contains(state);
        }
    }

    private static final long MAX_BYTES = 200L << 20;
    private static final int POLLS_PER_LINE = 10;

    @Mixin
    Terminal terminal;

    @Mixin
    Target target;

    @Parameters(paramLabel = "FILE", description = "It needs a column number, and one of name, reference and entity.")
    Path file;

    @Option(names = "--dry-run", description = "Check everything, and change nothing.")
    boolean dryRun;

    @Option(names = "--encoding", description = "Of a CSV file that is neither Unicode nor Windows-1252.")
    @Nullable
    String encoding;

    @Option(names = "--json", description = "Print the report as JSON.")
    boolean json;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file) || Files.size(file) > MAX_BYTES) {
            throw new UnreadableException(file
                    + (Files.isRegularFile(file) && Files.isReadable(file)
                            ? " is larger than the limit of 200 MB; split it"
                            : ": no such file, or it cannot be read"));
        }
        ApiClient respOrg = target.apis(terminal).as(Role.RESP_ORG, Service.RESP_ORG);
        Report report = respOrg.upload(
                "/v1/imports?dryRun=" + dryRun + (encoding == null ? "" : "&encoding=" + ApiClient.escape(encoding)),
                file,
                Report.class);
        for (int poll = 1; !report.isFinal(); poll++) {
            Thread.sleep(200);
            report = respOrg.get("/v1/imports/" + report.id(), Report.class);
            if (poll % POLLS_PER_LINE == 0) {
                terminal.progress(
                        "Import " + report.id() + ": " + report.state() + ", " + report.rows() + " rows read");
            }
        }
        if (json) {
            terminal.verbatim(Json.write(report));
        } else {
            explain(report);
        }
        return report.errorCount() == 0 ? Terminal.OK : Terminal.UNUSABLE_INPUT;
    }

    private void explain(Report report) {
        if (!report.readAs().isEmpty()) {
            terminal.progress("Read as " + report.readAs()
                    + (report.ignoredColumns().isEmpty()
                            ? "."
                            : ", ignoring the columns " + String.join(", ", report.ignoredColumns()) + "."));
        }
        report.errors()
                .forEach(error ->
                        terminal.line((error.row() == null ? file : "row " + error.row()) + ": " + error.detail()));
        if (report.errorCount() > 0) {
            terminal.line("Nothing was imported. Errors: " + report.errorCount()
                    + (report.errorCount() > report.errors().size()
                            ? ", of which the first " + report.errors().size() + " are shown."
                            : "."));
        } else {
            terminal.line((dryRun ? "Would import " : "Imported ") + report.rows() + " rows. New assignments: "
                    + report.assignments() + ". New entities: " + report.newEntities() + ". Already so: "
                    + report.unchanged() + ".");
        }
    }
}
