package org.vesper.ca;

import static java.util.Objects.requireNonNull;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.Leaf;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.MerkleTree;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.transparency.TreeHead;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.service.World;

/** A transparency log on the trust list. It signs an SCT for each precertificate, unless a test has told it to fail. */
public final class StubLog {
    private record Submission(List<Bytes> chain) {}

    private record Entries(List<Leaf> entries) {}

    private record Proof(List<Bytes> consistency) {}

    private final List<Leaf> leaves = new ArrayList<>();
    private final Map<MerkleTree.Subtree, Bytes> subtrees = new HashMap<>();
    private final MerkleTree tree = new MerkleTree(subtree -> requireNonNull(subtrees.get(subtree)));
    private final World world;
    private final String id;
    private final SoftwareKey key = SoftwareKey.generate();
    private final List<Certificate> logged = new CopyOnWriteArrayList<>();

    StubLog(World world, String id) {
        this.world = world;
        this.id = id;
        world.administrator().list(new TrustList.Log(id, world.peers().url("/" + id), key.publicKey()));
        world.peers().answer(api("get-sth"), request -> head());
        world.peers()
                .answer(api("get-entries"), request -> entries(parameter(request, "start"), parameter(request, "end")));
        world.peers()
                .answer(
                        api("get-sth-consistency"),
                        request -> consistency(parameter(request, "first"), parameter(request, "second")));
    }

    public String id() {
        return id;
    }

    /** How an SCT names this log. */
    public Bytes keyId() {
        return key.publicKey().id();
    }

    /** The precertificates for which it has signed an SCT during this test. */
    public List<Certificate> logged() {
        return List.copyOf(logged);
    }

    public void goDown() {
        world.peers().on(path(), exchange -> exchange.sendResponseHeaders(503, -1));
    }

    /** Takes requests, and answers none until the latch opens. */
    public void staySilentUntil(CountDownLatch release) {
        world.peers().stall(path(), release, Bytes.EMPTY);
    }

    public void signWithAnotherKey() {
        sign(SoftwareKey.generate(), Duration.ZERO);
    }

    public void runAheadBy(Duration skew) {
        sign(key, skew);
    }

    void restore() {
        logged.clear();
        sign(key, Duration.ZERO);
    }

    private void sign(SigningKey signer, Duration skew) {
        world.peers().answer(path(), request -> {
            List<Certificate> chain = chainIn(request);
            logged.add(chain.get(0));
            append(chain);
            return Sct.sign(
                    LogEntry.ofPrecertificate(chain.get(0), chain.get(1)),
                    world.now().plus(skew).toEpochMilli(),
                    signer);
        });
    }

    private static List<Certificate> chainIn(HttpExchange request) {
        try {
            return Json.read(Bytes.of(request.getRequestBody().readAllBytes()), Submission.class).chain().stream()
                    .map(Certificate::fromDer)
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private String path() {
        return "/" + id + "/stict/v1/add-pre-chain";
    }

    /** Takes an entry that the CA has not sent. */
    public synchronized void append(List<Certificate> chain) {
        Leaf leaf = new Leaf(
                LogEntry.ofPath(chain).leaf(world.now().toEpochMilli(), Bytes.EMPTY), LogEntry.extraData(chain));
        subtrees.putAll(tree.append(leaves.size(), List.of(leaf.hash())));
        leaves.add(leaf);
    }

    private synchronized TreeHead head() {
        return TreeHead.sign(leaves.size(), world.now().toEpochMilli(), tree.root(leaves.size()), key);
    }

    private synchronized Entries entries(int start, int end) {
        return new Entries(List.copyOf(leaves.subList(start, end + 1)));
    }

    private synchronized Proof consistency(int first, int second) {
        return new Proof(tree.consistencyProof(first, second));
    }

    private String api(String name) {
        return "/" + id + "/ct/v1/" + name;
    }

    private static int parameter(HttpExchange request, String name) {
        return Integer.parseInt(request.getRequestURI().getQuery().replaceAll(".*\\b" + name + "=(\\d+).*", "$1"));
    }
}
