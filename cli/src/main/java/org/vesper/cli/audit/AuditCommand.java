package org.vesper.cli.audit;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.vesper.cli.terminal.Terminal;
import org.vesper.platform.file.StateFiles;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.log.LogReader;
import org.vesper.platform.log.Misbehaviour;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.transparency.Frontier;
import org.vesper.stir.transparency.TreeHead;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "audit", description = "Audit an RFC 6962 log: check its signed tree head, and hash every entry anew.")
public final class AuditCommand implements Callable<Integer> {
    private static final long PROGRESS_EVERY = 100_000;

    /** Where an audit has come to. {@code logId} is the SHA-256 of the key. */
    record State(Bytes logId, TreeHead head, Frontier frontier) {}

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Report(boolean sound, long hashed, @Nullable String finding, List<TreeHead> treeHeads) {}

    @Mixin
    Terminal terminal;

    @Parameters(paramLabel = "URL", description = "The log's URL, with or without /ct/v1.")
    String url;

    @Option(
            names = "--key",
            required = true,
            paramLabel = "PEM",
            description = "A file with the log's public key: P-256 or RSA.")
    Path keyFile;

    @Option(
            names = "--state",
            paramLabel = "FILE",
            description = "Go on from the last audit in this file, and check that the log has only grown since.")
    @Nullable
    Path stateFile;

    @Option(names = "--json", description = "Print JSON.")
    boolean json;

    private long hashed;

    @Override
    public Integer call() {
        Report report = audit();
        if (json) {
            terminal.verbatim(Json.write(report));
        } else if (report.sound()) {
            TreeHead head = report.treeHeads().get(0);
            terminal.line("The log is sound: " + head.size() + " entries under the tree head that it signed at "
                    + Instant.ofEpochMilli(head.timestamp()) + ".");
            terminal.line("This run hashed " + hashed + " of them. The root is "
                    + head.root().hex() + ".");
        } else {
            terminal.line("The log is NOT sound. " + report.finding() + " It signed:");
            report.treeHeads().forEach(head -> terminal.line(Json.write(head)));
        }
        return report.sound() ? Terminal.OK : Terminal.FAILED;
    }

    private Report audit() {
        LogKey key = TextFiles.readPemOrDer(keyFile, LogKey::read);
        Optional<State> last = Optional.ofNullable(stateFile).flatMap(file -> StateFiles.read(file, State.class));
        if (last.filter(state -> !state.logId().equals(key.id())
                        || !key.signed().test(state.head())
                        || state.frontier().size() > state.head().size())
                .isPresent()) {
            throw new UnreadableException(stateFile + " is not the state of an audit under this key");
        }
        LogReader reader = new LogReader(api(), key.signed(), Clock.systemUTC());
        try {
            TreeHead head = reader.head(last.map(State::head).orElse(null));
            Frontier frontier = last.map(State::frontier).orElse(Frontier.EMPTY);
            save(new State(key.id(), head, frontier));
            while (frontier.size() < head.size()) {
                LogReader.Page page = reader.read(frontier, head);
                if (page.frontier().size() / PROGRESS_EVERY > frontier.size() / PROGRESS_EVERY) {
                    terminal.progress(page.frontier().size() + " of " + head.size() + " entries");
                }
                frontier = page.frontier();
                hashed += page.leaves().size();
                save(new State(key.id(), head, frontier));
            }
            return new Report(true, hashed, null, List.of(head));
        } catch (Misbehaviour e) {
            return new Report(false, hashed, e.getMessage(), e.heads());
        }
    }

    private void save(State state) {
        if (stateFile != null) {
            StateFiles.write(stateFile, Json.write(state));
        }
    }

    private URI api() {
        String base = url.replaceAll("/+$", "");
        try {
            URI api = new URI(base.matches(".*/(sti)?ct/v1") ? base : base + "/ct/v1");
            if (api.getHost() != null
                    && api.getQuery() == null
                    && api.getFragment() == null
                    && base.matches("https?://.*")) {
                return api;
            }
        } catch (URISyntaxException e) {
            // Refused below, like any other text that is not a log's URL.
        }
        throw new UnreadableException("'" + url + "' is not a log's URL; write it like https://log.example/2027");
    }
}
