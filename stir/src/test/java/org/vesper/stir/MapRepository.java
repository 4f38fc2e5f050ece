package org.vesper.stir;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.IntegrityDigest;
import org.vesper.stir.verify.Repository;

/** Answers from memory, and notes what it was asked for. */
public final class MapRepository implements Repository {
    public final Map<String, List<Certificate>> chains = new HashMap<>();
    public final Map<String, Bytes> contents = new HashMap<>();
    public final List<String> asked = new ArrayList<>();

    @Override
    public CompletableFuture<List<Certificate>> chain(String x5u) {
        return answer(x5u, chains);
    }

    @Override
    public CompletableFuture<Bytes> content(String uri, IntegrityDigest expected) {
        return answer(uri, contents);
    }

    private <T> CompletableFuture<T> answer(String url, Map<String, T> known) {
        asked.add(url);
        return known.containsKey(url)
                ? CompletableFuture.completedFuture(known.get(url))
                : CompletableFuture.failedFuture(new IOException("not found"));
    }
}
