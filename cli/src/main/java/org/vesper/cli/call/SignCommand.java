package org.vesper.cli.call;

import org.jspecify.annotations.Nullable;
import org.vesper.cli.stack.Target;
import org.vesper.cli.terminal.Terminal;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.passport.Message;
import org.vesper.stir.verify.VerificationRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "sign", description = "Sign a call, and print it as a request for vesper verify.")
public final class SignCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Mixin
    Target target;

    @Option(
            names = {"--orig", "--from"},
            required = true,
            description = "The caller's number.")
    String orig;

    @Option(
            names = {"--dest", "--to"},
            required = true,
            description = "The number called.")
    String dest;

    @Option(names = "--response", description = "Sign the answer, as the party called.")
    boolean response;

    @Option(
            names = "--attest",
            paramLabel = "A|B|C",
            description = "Add a shaken token, with the carrier's certificate.")
    @Nullable
    String attest;

    @Option(names = "--header", description = "Print only the Identity headers.")
    boolean header;

    @Override
    public void run() {
        VerificationRequest signed = new Calls(target.apis(terminal))
                .sign(new Calls.ToSign(orig, dest, response ? Message.RESPONSE : null, attest))
                .build();
        if (header) {
            signed.identities().forEach(identity -> terminal.verbatim("Identity: " + identity));
        } else {
            terminal.verbatim(Json.write(signed));
        }
    }
}
