package org.vesper.cli.stack;

import org.vesper.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "down", description = "Stop the local stack. Its data stays.")
public final class DownCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        int stopped = Local.stack(terminal).down();
        terminal.line(stopped == 0 ? "The stack was not running." : "Stopped " + stopped + " processes.");
    }
}
