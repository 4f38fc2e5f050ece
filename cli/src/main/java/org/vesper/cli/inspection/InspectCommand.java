package org.vesper.cli.inspection;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.cli.terminal.Input;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.inspection.CertificateReport;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.Direction;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Decode a certificate, PASSporT, authority token or trust list. Nothing is verified.")
public final class InspectCommand implements Runnable {
    @Mixin
    Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard input.")
    @Nullable
    Path file;

    @Override
    public void run() {
        Input.read(file, InspectCommand::describe).forEach(terminal::line);
    }

    private static List<String> describe(Bytes content) {
        if (TextFiles.isDer(content)) {
            return CertificateReport.of(List.of(Certificate.fromDer(content))).lines();
        }
        String text = TextFiles.decode(content).strip();
        if (text.startsWith("-") || (!text.startsWith("{") && Pem.isIn(text))) {
            return CertificateReport.of(Certificate.readAll(Bytes.utf8(text))).lines();
        }
        List<String> tokens = text.startsWith("{")
                ? tokensIn(Json.read(text, JsonNode.class))
                : SipMessage.isPastedIn(text)
                        ? SipCall.of(SipMessage.fromPaste(text), SipCall.Dialect.USUAL, Direction.FORWARD)
                                .identities()
                        : List.of(text);
        try {
            if (tokens.isEmpty()) {
                throw new UnreadableException("it has no identities and no token");
            }
            return tokens.stream()
                    .flatMap(token -> TokenReport.of(token).stream())
                    .toList();
        } catch (UnreadableException e) {
            throw new UnreadableException(
                    "it is no certificate, PASSporT, authority token or trust list: " + e.getMessage(), e);
        }
    }

    /** From the answer of a signer or a token authority, as curl saved it. */
    private static List<String> tokensIn(JsonNode answer) {
        return Stream.concat(answer.path("identities").valueStream(), Stream.of(answer.path("token")))
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList();
    }
}
