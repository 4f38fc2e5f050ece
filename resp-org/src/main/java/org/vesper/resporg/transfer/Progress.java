package org.vesper.resporg.transfer;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.authority.TextRules;
import org.vesper.resporg.entity.Enrolment;

/** The running account of one import. Its own thread writes it, and another stores it every second. */
final class Progress {
    static final int MAX_ERRORS = 1000;

    private static final int MAX_SHOWN = 5;

    /** A report quotes cells, which can have any size. */
    private static final int MAX_DETAIL = 600;

    private static final int MAX_IGNORED = 100;

    final String id;
    final boolean dryRun;
    private final List<ImportReport.RowError> errors = new ArrayList<>();
    private final List<ImportReport.FirstRow> firstRows = new ArrayList<>();
    private ImportReport.State state = ImportReport.State.WAITING;
    private String readAs = "";
    private List<String> ignored = List.of();
    private long rows;
    private long errorCount;
    private Staging.Totals totals = new Staging.Totals(0, 0, 0);

    Progress(String id, boolean dryRun) {
        this.id = id;
        this.dryRun = dryRun;
    }

    synchronized void enter(ImportReport.State next) {
        state = next;
    }

    synchronized void found(Layout layout) {
        readAs = TextRules.quotable(layout.sheet().description(), MAX_DETAIL);
        ignored = layout.ignored().stream()
                .limit(MAX_IGNORED)
                .map(heading -> TextRules.quotable(heading, Enrolment.MAX_TEXT))
                .toList();
    }

    synchronized void countRow() {
        rows++;
    }

    synchronized void understood(ImportRow row) {
        if (firstRows.size() < MAX_SHOWN) {
            String holder = Stream.of(row.name(), row.reference(), row.entity())
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            firstRows.add(new ImportReport.FirstRow(row.row(), row.numbers(), holder));
        }
    }

    synchronized void planned(Staging.Totals planned) {
        totals = planned;
    }

    synchronized void refuse(@Nullable Long row, String cause) {
        if (errorCount++ < MAX_ERRORS) {
            errors.add(new ImportReport.RowError(row, TextRules.quotable(cause, MAX_DETAIL)));
        }
    }

    /** Adds the first of {@code count} further errors. */
    synchronized void refuse(List<ImportReport.RowError> first, long count) {
        errors.addAll(first);
        errorCount += count;
    }

    synchronized boolean hasErrors() {
        return errorCount > 0;
    }

    synchronized ImportReport report() {
        return reportAs(state);
    }

    synchronized ImportReport reportAs(ImportReport.State shown) {
        List<ImportReport.RowError> first = errors.stream()
                .sorted(Comparator.comparingLong(error -> requireNonNullElse(error.row(), 0L)))
                .limit(MAX_ERRORS)
                .toList();
        Staging.Totals counted = shown == ImportReport.State.FAILED ? new Staging.Totals(0, 0, 0) : totals;
        return new ImportReport(
                id,
                shown,
                dryRun,
                readAs,
                ignored,
                rows,
                counted.assignments(),
                counted.newEntities(),
                counted.unchanged(),
                errorCount,
                first,
                List.copyOf(firstRows));
    }
}
