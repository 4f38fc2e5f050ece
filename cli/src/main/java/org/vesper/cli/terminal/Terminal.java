package org.vesper.cli.terminal;

import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command's output. Results go to standard output and progress to standard error, so results can be piped. */
@Command
public final class Terminal {
    public static final int OK = 0;
    public static final int FAILED = 1;
    public static final int UNUSABLE_INPUT = 2;

    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202a-\\u202e\\u2066-\\u2069]");

    @Spec(Spec.Target.MIXEE)
    CommandSpec command;

    /** Tokens and certificates come from strangers, whose text must not move the cursor or fake a line. */
    public static String printable(String text) {
        return UNPRINTABLE
                .matcher(text)
                .replaceAll(
                        found -> String.format("\\\\u%04x", (int) found.group().charAt(0)));
    }

    public void line(String text) {
        command.commandLine().getOut().println(printable(text));
    }

    /** For JSON and logs, which programs read. */
    public void verbatim(String text) {
        command.commandLine().getOut().println(text);
    }

    public void progress(String text) {
        command.commandLine().getErr().println(printable(text));
    }
}
