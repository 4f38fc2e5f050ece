package org.vesper.resporg.transfer;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.vesper.resporg.entity.Enrolment;

/** Takes one entity's name and reference out of import reports. Rows, counts and other entities stay as they are. */
final class Redaction {
    private static final String ERASED = "(erased)";

    private final List<String> texts;

    Redaction(Enrolment entity) {
        this.texts = Stream.concat(Stream.of(entity.name()), Stream.ofNullable(entity.reference()))
                .map(Redaction::fold)
                .toList();
    }

    ImportReport of(ImportReport report) {
        // A row whose error quotes the entity is about it, however the row itself spells the name.
        Set<Long> itsRows = report.errors().stream()
                .filter(this::quotesIt)
                .flatMap(error -> Stream.ofNullable(error.row()))
                .collect(Collectors.toSet());
        return new ImportReport(
                report.id(),
                report.state(),
                report.dryRun(),
                report.readAs(),
                report.ignoredColumns().stream().map(this::cell).toList(),
                report.rows(),
                report.assignments(),
                report.newEntities(),
                report.unchanged(),
                report.errorCount(),
                report.errors().stream()
                        .map(error -> quotesIt(error) ? new ImportReport.RowError(error.row(), ERASED) : error)
                        .toList(),
                report.firstRows().stream()
                        .map(row -> new ImportReport.FirstRow(
                                row.row(), row.numbers(), itsRows.contains(row.row()) ? ERASED : cell(row.holder())))
                        .toList());
    }

    private String cell(String cell) {
        return texts.contains(fold(cell)) ? ERASED : cell;
    }

    private boolean quotesIt(ImportReport.RowError error) {
        String detail = fold(error.detail());
        return texts.stream()
                .anyMatch(text -> detail.contains('"' + text + '"')
                        || detail.contains("'" + text + "'")
                        || detail.startsWith("this resporg has no entity " + text));
    }

    private static String fold(String text) {
        return Enrolment.tidy(text).toLowerCase(Locale.ROOT);
    }
}
