package org.vesper.ctlog.protocol;

import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonProperty;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.ctlog.tree.LogTables;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.transparency.Leaf;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;

/**
 * The messages of RFC 6962 section 4, under its own prefix and that of STIR's transparency draft. Reading needs no
 * transaction, since nothing under a committed head ever changes.
 */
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

    public record Entries(List<Leaf> entries) {}

    public record Roots(List<Bytes> certificates) {}

    public record ProvenEntry(
            @JsonProperty("leaf_input") Bytes input,
            @JsonProperty("extra_data") Bytes extraData,
            @JsonProperty("audit_path") List<Bytes> path) {}

    private final Intake intake;
    private final LogTables tables;
    private final MerkleTree tree;
    private final TrustSource trust;

    LogResource(Intake intake, LogTables tables, TrustSource trust) {
        this.intake = intake;
        this.tables = tables;
        this.tree = new MerkleTree(tables);
        this.trust = trust;
    }

    @POST
    @NonBlocking
    @Path("/add-pre-chain")
    @Operation(summary = "Log a precertificate")
    public CompletionStage<Sct> addPreChain(Chain submission) {
        return intake.submit(submission.chain(), true);
    }

    @POST
    @NonBlocking
    @Path("/add-chain")
    @Operation(summary = "Log a certificate")
    public CompletionStage<Sct> addChain(Chain submission) {
        return intake.submit(submission.chain(), false);
    }

    @GET
    @Path("/get-sth")
    @Operation(summary = "The newest signed tree head")
    public TreeHead head() {
        return tables.head();
    }

    @GET
    @Path("/get-sth-consistency")
    @Operation(summary = "Prove that the second tree extends the first")
    public Consistency consistency(
            @QueryParam("first") @Nullable String first, @QueryParam("second") @Nullable String second) {
        long to = within("second", second, 0, tables.head().size());
        return new Consistency(tree.consistencyProof(within("first", first, 0, to), to));
    }

    @GET
    @Path("/get-proof-by-hash")
    @Operation(summary = "Prove that a leaf is in a tree")
    public Inclusion inclusion(
            @QueryParam("hash") @DefaultValue("") String hash, @QueryParam("tree_size") @Nullable String treeSize) {
        // A plus sign that the client did not escape arrives as a space.
        Bytes leafHash = Fields.read("hash", () -> Bytes.fromBase64(hash.replace(' ', '+')));
        long size = within("tree_size", treeSize, 1, tables.head().size());
        long index = tables.indexOf(leafHash)
                .filter(found -> found < size)
                .orElseThrow(() -> Refusal.notFound("leaf with that hash in the tree of " + size));
        return new Inclusion(index, tree.inclusionProof(index, size));
    }

    @GET
    @Path("/get-entries")
    @Operation(summary = "The entries from start to end inclusive, or the first of them: up to 256, and up to 2 MB")
    public Entries entries(@QueryParam("start") @Nullable String start, @QueryParam("end") @Nullable String end) {
        long first = within("start", start, 0, tables.head().size() - 1);
        return new Entries(
                tables.leaves(first, Math.min(within("end", end, first, Long.MAX_VALUE), first + MAX_ENTRIES - 1)));
    }

    @GET
    @Path("/get-entry-and-proof")
    @Operation(summary = "An entry with its audit path")
    public ProvenEntry entry(
            @QueryParam("leaf_index") @Nullable String leafIndex, @QueryParam("tree_size") @Nullable String treeSize) {
        long size = within("tree_size", treeSize, 1, tables.head().size());
        long index = within("leaf_index", leafIndex, 0, size - 1);
        Leaf leaf = tables.leaves(index, index).get(0);
        return new ProvenEntry(leaf.input(), leaf.extraData(), tree.inclusionProof(index, size));
    }

    @GET
    @Path("/get-roots")
    @Operation(summary = "The roots that the log accepts: those on the trust list")
    public Roots roots() {
        return new Roots(trust.current().roots().stream().map(Certificate::der).toList());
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
