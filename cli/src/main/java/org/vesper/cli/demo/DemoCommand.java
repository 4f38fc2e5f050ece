package org.vesper.cli.demo;

import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.vesper.bootstrap.Apis;
import org.vesper.cli.call.Calls;
import org.vesper.cli.stack.Local;
import org.vesper.cli.stack.Target;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.LocalStack;
import org.vesper.platform.file.StateFiles;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.trust.TrustList;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Tell the whole story of a vetted call. Starts the local stack if it is not up, and then stops it again.")
public final class DemoCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Mixin
    Target target;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write roots.pem, log-keys.pem, now and calls.jsonl here, for trying vesper verify.")
    @Nullable
    Path out;

    @Override
    public void run() {
        if (target.isLocal()) {
            Local.stack(terminal).up(LocalStack.Lifetime.UNTIL_EXIT);
        }
        Apis apis = target.apis(terminal);
        Narrator narrator = new Narrator(terminal);
        Cast cast = new Issuance(apis, narrator).tell();
        List<Calls.ToSign> honest = new Conversation(apis, narrator, cast).tell();
        if (target.isLocal()) {
            new Misissuance(apis, narrator, cast).tell();
            new Porting(apis, narrator, cast).tell();
        }
        if (out != null) {
            write(out, apis, honest);
        }
        terminal.line("");
        terminal.line("Every honest call was verified, and every other refused.");
    }

    // The calls are signed anew, so that one moment is within a minute of them all.
    private void write(Path folder, Apis apis, List<Calls.ToSign> honest) {
        TrustList trust = apis.trustList();
        Calls calls = new Calls(apis);
        StateFiles.write(folder.resolve("roots.pem"), Certificate.pem(trust.roots()));
        StateFiles.write(
                folder.resolve("log-keys.pem"),
                trust.logKeys().stream().map(VerifyingKey::pem).collect(Collectors.joining()));
        StateFiles.write(
                folder.resolve("calls.jsonl"),
                honest.stream()
                        .map(call -> Json.write(calls.sign(call).build()) + "\n")
                        .collect(Collectors.joining()));
        StateFiles.write(folder.resolve("now"), Clock.systemUTC().instant().getEpochSecond() + "\n");
        terminal.line("");
        terminal.line("Wrote roots.pem, log-keys.pem, now and calls.jsonl to " + folder);
    }
}
