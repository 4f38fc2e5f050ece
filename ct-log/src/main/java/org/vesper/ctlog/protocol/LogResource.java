package org.vesper.ctlog.protocol;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.smallrye.common.annotation.Blocking;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ctlog.tree.LogDatabase;
import org.vesper.ctlog.tree.LogTables;
import org.vesper.ctlog.tree.Sequencer;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/** The messages of RFC 6962 section 4, under its own prefix and that of STIR's transparency draft. */
@Path("/{prefix: stict|ct}/v1")
@PermitAll
@Blocking
@Produces(MediaType.APPLICATION_JSON)
public class LogResource {
    private static final int MAX_ENTRIES = 256;

    @JsonIgnoreProperties(ignoreUnknown = true)
    public record Chain(List<Bytes> chain) {}

    public record Consistency(List<Bytes> consistency) {}

    public record Inclusion(
            @JsonProperty("leaf_index") long index,
            @JsonProperty("audit_path") List<Bytes> path) {}

    public record Entries(List<LogTables.Leaf> entries) {}

    public record Roots(List<Bytes> certificates) {}

    public record ProvenEntry(
            @JsonProperty("leaf_input") Bytes input,
            @JsonProperty("extra_data") Bytes extraData,
            @JsonProperty("audit_path") List<Bytes> path) {}

    private final Sequencer sequencer;
    private final LogDatabase database;
    private final TrustSource trust;
    private final Clock clock;

    LogResource(Sequencer sequencer, LogDatabase database, TrustSource trust, Clock clock) {
        this.sequencer = sequencer;
        this.database = database;
        this.trust = trust;
        this.clock = clock;
    }

    @POST
    @Path("/add-pre-chain")
    @Operation(summary = "Log a precertificate")
    public CompletionStage<Sct> addPreChain(Chain submission) {
        return add(submission, true);
    }

    @POST
    @Path("/add-chain")
    @Operation(summary = "Log a certificate")
    public CompletionStage<Sct> addChain(Chain submission) {
        return add(submission, false);
    }

    @GET
    @Path("/get-sth")
    @Operation(summary = "The newest signed tree head")
    public TreeHead head() {
        return database.with(LogTables::head);
    }

    @GET
    @Path("/get-sth-consistency")
    @Operation(summary = "Prove that the second tree extends the first")
    public Consistency consistency(
            @QueryParam("first") @Nullable String first, @QueryParam("second") @Nullable String second) {
        return database.with(tables -> {
            long to = within("second", second, 0, tables.head().size());
            return new Consistency(new MerkleTree(tables).consistencyProof(within("first", first, 0, to), to));
        });
    }

    @GET
    @Path("/get-proof-by-hash")
    @Operation(summary = "Prove that a leaf is in a tree")
    public Inclusion inclusion(
            @QueryParam("hash") @DefaultValue("") String hash, @QueryParam("tree_size") @Nullable String treeSize) {
        // A plus sign that the client did not escape arrives as a space.
        Bytes leafHash = Fields.read("hash", () -> Bytes.fromBase64(hash.replace(' ', '+')));
        return database.with(tables -> {
            long size = within("tree_size", treeSize, 1, tables.head().size());
            long index = tables.indexOf(leafHash)
                    .filter(found -> found < size)
                    .orElseThrow(() -> Refusal.notFound("leaf with that hash in the tree of " + size));
            return new Inclusion(index, new MerkleTree(tables).inclusionProof(index, size));
        });
    }

    @GET
    @Path("/get-entries")
    @Operation(summary = "The entries from start to end inclusive, or the first 256 of them")
    public Entries entries(@QueryParam("start") @Nullable String start, @QueryParam("end") @Nullable String end) {
        return database.with(tables -> {
            long first = within("start", start, 0, tables.head().size() - 1);
            return new Entries(
                    tables.leaves(first, Math.min(within("end", end, first, Long.MAX_VALUE), first + MAX_ENTRIES - 1)));
        });
    }

    @GET
    @Path("/get-entry-and-proof")
    @Operation(summary = "An entry with its audit path")
    public ProvenEntry entry(
            @QueryParam("leaf_index") @Nullable String leafIndex, @QueryParam("tree_size") @Nullable String treeSize) {
        return database.with(tables -> {
            long size = within("tree_size", treeSize, 1, tables.head().size());
            long index = within("leaf_index", leafIndex, 0, size - 1);
            LogTables.Leaf leaf = tables.leaves(index, index).get(0);
            return new ProvenEntry(leaf.input(), leaf.extraData(), new MerkleTree(tables).inclusionProof(index, size));
        });
    }

    @GET
    @Path("/get-roots")
    @Operation(summary = "The roots that the log accepts: those on the trust list")
    public Roots roots() {
        return new Roots(trust.current().roots().stream().map(Certificate::der).toList());
    }

    private CompletionStage<Sct> add(Chain submission, boolean precertificate) {
        return sequencer.submit(
                trust.find(list -> Admission.of(submission.chain(), precertificate, list.roots(), clock.instant()))
                        .orElseThrow(() -> Refusal.invalid(
                                "chain", "The chain has expired, or does not lead to a root on the trust list.")));
    }

    private static long within(String name, @Nullable String text, long least, long most) {
        long value = text != null && text.matches("\\d{1,18}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            throw Refusal.invalid(
                    name,
                    most < least
                            ? "The tree is empty."
                            : name + " must be a whole number from " + least
                                    + (most == Long.MAX_VALUE ? " up." : " to " + most + "."));
        }
        return value;
    }
}
