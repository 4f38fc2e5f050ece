package org.vesper.cli.inspection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.cli.terminal.Input;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.capture.Capture;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.inspection.CertificateReport;
import org.vesper.platform.inspection.CutShort;
import org.vesper.platform.inspection.FoundCall;
import org.vesper.platform.inspection.Requests;
import org.vesper.platform.inspection.trace.TextTrace;
import org.vesper.sip.SipCall;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
        name = "inspect",
        description = "Decode a certificate, PASSporT, authority token or trust list. Nothing is verified.")
public final class InspectCommand implements Callable<Integer> {
    private static final String NO_TOKEN = "it is no certificate, PASSporT, authority token or trust list: ";

    /** @param faults the places in a trace that could not be read */
    private record Description(List<String> lines, List<String> faults) {
        static Description of(List<String> lines) {
            return new Description(lines, List.of());
        }
    }

    @Mixin
    Terminal terminal;

    @Parameters(arity = "0..1", paramLabel = "FILE", description = "Default: standard input.")
    @Nullable
    Path file;

    @Override
    public Integer call() {
        Description description = Input.read(file, InspectCommand::describe);
        description.lines().forEach(terminal::line);
        description.faults().forEach(fault -> terminal.progress("vesper: " + fault));
        return description.faults().isEmpty() ? Terminal.OK : Terminal.UNUSABLE_INPUT;
    }

    private static Description describe(Bytes content) {
        byte[] bytes = content.toArray();
        if (Capture.isOne(bytes)) {
            return calls(content);
        }
        // A trace that starts with a time before ten o'clock has the first byte of DER.
        if (TextFiles.isDer(content) && !new String(bytes, ISO_8859_1).contains("SIP/2.0")) {
            return Description.of(
                    CertificateReport.of(List.of(Certificate.fromDer(content))).lines());
        }
        String text = CallInput.text(content).strip();
        if (!TextTrace.read(text).isEmpty() || text.contains("\"verificationRequest\"")) {
            return calls(content);
        } else if (text.startsWith("-") || (!text.startsWith("{") && Pem.isIn(text))) {
            return Description.of(
                    CertificateReport.of(Certificate.readAll(Bytes.utf8(text))).lines());
        }
        return Description.of(tokens(text.startsWith("{") ? tokensIn(Json.read(text, JsonNode.class)) : List.of(text)));
    }

    private static Description calls(Bytes content) {
        Requests requests = CallInput.read(content, null, null, SipCall.Dialect.USUAL);
        if (requests.calls().size() == 1) {
            return new Description(tokens(requests.calls().get(0).request().identities()), requests.faults());
        }
        List<String> lines = new ArrayList<>();
        List<String> faults = new ArrayList<>(requests.faults());
        for (FoundCall call : requests.calls()) {
            List<String> identities = call.request().identities();
            lines.add("Call from " + call.parties().orig() + " to "
                    + call.parties().dest() + " at " + call.place()
                    + (identities.isEmpty() ? ", with no Identity header" : ""));
            try {
                lines.addAll(identities.isEmpty() ? List.of() : tokens(identities));
            } catch (UnreadableException e) {
                faults.add(call.place() + ": " + e.getMessage());
            }
        }
        return new Description(lines, faults);
    }

    private static List<String> tokens(List<String> tokens) {
        if (tokens.isEmpty()) {
            throw new UnreadableException(NO_TOKEN + "it has no identities and no token");
        }
        return tokens.stream().flatMap(token -> token(token).stream()).toList();
    }

    private static List<String> token(String token) {
        try {
            return TokenReport.of(token);
        } catch (UnreadableException e) {
            throw new UnreadableException(
                    CutShort.sign(token)
                            .map(sign -> "the token is cut short: " + sign)
                            .orElse(NO_TOKEN + e.getMessage()),
                    e);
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
