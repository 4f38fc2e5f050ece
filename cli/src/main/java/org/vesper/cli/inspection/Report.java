package org.vesper.cli.inspection;

import java.util.ArrayList;
import java.util.List;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.PermittedValue;
import org.vesper.stir.encoding.UnreadableException;

/** Lines of a label and a value, under headings. */
final class Report {
    private final List<String> lines = new ArrayList<>();

    void heading(String text) {
        lines.add(text);
    }

    void row(String label, Object value) {
        lines.add(String.format("  %-13s %s", label, value));
    }

    /** One unreadable part is named, and the rest is still shown. That is when an engineer needs this most. */
    void part(String label, Runnable rows) {
        try {
            rows.run();
        } catch (UnreadableException e) {
            row(label, "BROKEN: " + e.getMessage());
        }
    }

    void scope(TnAuthList list) {
        list.spcs().forEach(spc -> row("SPC", spc));
        list.numbers().forEach(range -> row("numbers", range + (range.count() > 1 ? " (" + range.count() + ")" : "")));
    }

    void constraints(ClaimConstraints constraints) {
        if (!constraints.mustInclude().isEmpty()) {
            row("must include", String.join(", ", constraints.mustInclude()));
        }
        constraints
                .permittedValues()
                .forEach(permitted -> permitted
                        .values()
                        .forEach(entry -> row(
                                "permits",
                                permitted.name()
                                        + PermittedValue.parse(entry)
                                                .map(value -> switch (value.mode()) {
                                                    case VALUE -> " = ";
                                                    case HASH -> ", by hash: ";
                                                    case COMMIT -> ", privately: ";
                                                })
                                                .orElse(", by an entry that matches nothing: ")
                                        + entry)));
        if (!constraints.mustExclude().isEmpty()) {
            row(
                    "must exclude",
                    String.join(", ", constraints.mustExclude())
                            + (constraints.isVoid() ? " (which makes the constraints void)" : ""));
        }
    }

    List<String> lines() {
        return lines;
    }
}
