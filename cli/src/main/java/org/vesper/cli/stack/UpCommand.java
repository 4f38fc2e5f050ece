package org.vesper.cli.stack;

import org.vesper.bootstrap.Deployment;
import org.vesper.bootstrap.Service;
import org.vesper.bootstrap.Staff;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.LocalStack;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "up", description = "Start the local stack, and return when all of it is ready.")
public final class UpCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Override
    public void run() {
        Deployment deployment = Local.stack(terminal).up(LocalStack.Lifetime.UNTIL_DOWN);
        terminal.line(
                "The stack is ready. Its state and logs are in " + Local.home().folder());
        for (Service service : Service.values()) {
            terminal.line(String.format("  %-16s %s", service, deployment.url(service)));
        }
        terminal.line("Public pages. Each service also has its API reference at /pages/api.");
        terminal.line("  Inspect a call   " + deployment.url(Service.VERIFY_SERVICE) + "/pages/inspector");
        terminal.line("  Search the log   " + deployment.url(Service.NUMBERING_ADMIN) + "/pages/search");
        terminal.line("Staff pages. Log in as one of these users, with the password in "
                + Local.home().staffPassword());
        Staff.ALL.forEach(staff ->
                terminal.line(String.format("  %-16s %s/pages/staff", staff.username(), deployment.url(staff.home()))));
        terminal.line("Next: ./vesper onboard --name \"Harbor Bank\" --number +12025550101");
    }
}
