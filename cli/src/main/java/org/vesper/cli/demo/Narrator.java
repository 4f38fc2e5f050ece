package org.vesper.cli.demo;

import java.util.Objects;
import org.vesper.cli.terminal.Terminal;
import org.vesper.cli.verification.Explanation;
import org.vesper.localstack.StackException;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.Verdict;

/** Tells the story, and stops it when the services do not do what it says. */
final class Narrator {
    private final Terminal terminal;
    private int step;

    Narrator(Terminal terminal) {
        this.terminal = terminal;
    }

    void step(String title) {
        terminal.line("");
        terminal.line(++step + ". " + title);
    }

    void say(String text) {
        terminal.line("   " + text);
    }

    void expect(boolean holds, String expectation) {
        if (!holds) {
            throw new StackException(
                    "Step " + step + " of the demo failed: expected " + expectation + ". See ./vesper logs.");
        }
    }

    void verified(Verdict verdict) {
        say("  " + Explanation.summary(verdict));
        verdict.passports().stream()
                .map(PassportVerdict::detail)
                .filter(Objects::nonNull)
                .forEach(detail -> say("  " + detail));
        verdict.passports().forEach(passport -> Explanation.findings(passport).forEach(line -> say("  " + line)));
        expect(verdict.verified(), "the call to verify");
    }

    void refused(Verdict verdict, Reason reason) {
        PassportVerdict passport = verdict.passports().get(0);
        say("  " + Explanation.summary(verdict));
        say("  " + passport.reason() + ": " + passport.detail());
        expect(!verdict.verified() && passport.reason() == reason, "a refusal as " + reason);
    }
}
