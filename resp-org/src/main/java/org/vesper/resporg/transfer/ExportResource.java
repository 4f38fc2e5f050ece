package org.vesper.resporg.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.AssignmentTable;
import org.vesper.platform.store.NumberAssignment;
import org.vesper.resporg.assignment.Assignments;
import org.vesper.resporg.entity.Enrolment;
import org.vesper.resporg.entity.Enrolments;
import org.vesper.resporg.sheet.Formulas;
import org.vesper.stir.number.NumberRange;

@Path("/v1/export")
public class ExportResource {
    private static final String XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    private static final List<String> HEADER = List.of("number", "last", "entity", "reference", "name", "kind");
    private static final int BATCH = 5000;

    private interface RowWriter {
        void write(List<String> cells) throws IOException;
    }

    private final AssignmentTable assignments;
    private final Enrolments enrolments;
    private final Caller caller;

    ExportResource(Assignments assignments, Enrolments enrolments, Caller caller) {
        this.assignments = assignments.table();
        this.enrolments = enrolments;
        this.caller = caller;
    }

    @GET
    @RolesAllowed(Role.RESP_ORG)
    @Produces({"text/csv", XLSX})
    @Operation(
            summary = "All the RespOrg's assignments, as a file that an import takes back. The format is csv or xlsx.")
    public Response export(@QueryParam("format") @DefaultValue("csv") String format) {
        String respOrg = caller.party();
        if (!List.of("csv", "xlsx").contains(format)) {
            throw Refusal.invalid("format", "format is csv or xlsx.");
        }
        boolean csv = format.equals("csv");
        if (!csv && assignments.count(respOrg) >= Worksheet.MAX_ROWS) {
            throw Refusal.unprocessable(
                    "format", "There are more assignments than a worksheet has rows. Export them as csv.");
        }
        StreamingOutput file = csv ? out -> writeCsv(respOrg, out) : out -> writeXlsx(respOrg, out);
        return Response.ok(file, csv ? "text/csv;charset=UTF-8" : XLSX)
                .header("Content-Disposition", "attachment; filename=assignments." + format)
                .build();
    }

    private void writeCsv(String respOrg, OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8));
        // Without the mark, Excel reads the file in its legacy code page. Quotes keep a name whole under any delimiter.
        text.write('\uFEFF');
        CSVPrinter printer = CSVFormat.EXCEL
                .builder()
                .setQuoteMode(org.apache.commons.csv.QuoteMode.ALL)
                .get()
                .print(text);
        writeRows(respOrg, cells -> printer.printRecord(cells.stream().map(Formulas::defuse)));
        printer.flush();
    }

    private void writeXlsx(String respOrg, OutputStream out) throws IOException {
        Workbook workbook = new Workbook(out, "VESPER", "1.0");
        Worksheet sheet = workbook.newWorksheet("Assignments");
        AtomicInteger rows = new AtomicInteger();
        writeRows(respOrg, cells -> {
            int row = rows.getAndIncrement();
            // These are text cells, but a workbook may be saved again as CSV.
            IntStream.range(0, cells.size())
                    .forEach(column -> sheet.inlineString(row, column, Formulas.defuse(cells.get(column))));
            if (row % BATCH == 0) {
                sheet.flush();
            }
        });
        workbook.finish();
    }

    private void writeRows(String respOrg, RowWriter writer) throws IOException {
        writer.write(HEADER);
        List<NumberAssignment> batch = assignments.after(respOrg, 0, BATCH);
        while (!batch.isEmpty()) {
            Map<String, Enrolment> entities =
                    enrolments.byId(batch.stream().map(NumberAssignment::entity).toList());
            for (NumberAssignment assignment : batch) {
                // The numbers may have been released, and their entity erased, since the batch was read.
                Enrolment entity = entities.get(assignment.entity());
                if (entity != null) {
                    writer.write(cells(assignment.numbers(), entity));
                }
            }
            batch = assignments.after(
                    respOrg, batch.get(batch.size() - 1).numbers().low(), BATCH);
        }
    }

    // A spreadsheet leaves a tel URI as text. It takes a number with a plus sign for a formula, and rounds one without.
    private static List<String> cells(NumberRange numbers, Enrolment entity) {
        return List.of(
                "tel:+" + numbers.start(),
                numbers.count() == 1 ? "" : "tel:+" + numbers.last(),
                entity.id(),
                requireNonNullElse(entity.reference(), ""),
                entity.name(),
                entity.kind().name().toLowerCase(Locale.ROOT));
    }
}
