package org.vesper.platform.settings;

import java.nio.file.Path;
import java.security.cert.X509CRL;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.platform.fetch.PinnedRepository;
import org.vesper.platform.file.FollowedFile;
import org.vesper.platform.file.TextFiles;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.TrustAnchors;

/**
 * The files with which an operator sets up a verifier. Each error names its file. Each file is followed by itself, so
 * that a bad one keeps no other's revocations out of force.
 */
public final class VerifierFiles {
    private final Optional<FollowedFile<RootsFile>> roots;
    private final Optional<FollowedFile<List<VerifyingKey>>> logKeys;
    private final List<FollowedFile<List<X509CRL>>> crls;

    /** The log keys count only beside roots, since a trust list has its own. */
    public VerifierFiles(Optional<Path> roots, Optional<Path> logKeys, List<Path> crls) {
        this.crls = crls.stream()
                .map(file -> new FollowedFile<>(file, Revocations::readCrls))
                .toList();
        this.roots = roots.map(file -> new FollowedFile<>(file, RootsFile::read));
        this.logKeys =
                logKeys.filter(file -> roots.isPresent()).map(file -> new FollowedFile<>(file, VerifyingKey::readAll));
    }

    public static Repository repository(Optional<Path> x5uMap, Repository network) {
        return x5uMap.<Repository>map(
                        file -> new PinnedRepository(TextFiles.read(file, PinnedRepository::read), network))
                .orElse(network);
    }

    /** Empty without a file of roots. */
    public Optional<TrustAnchors> anchors() {
        return roots.map(file -> TrustAnchors.of(
                file.value().roots(), logKeys.map(FollowedFile::value).orElse(List.of()), new Revocations(crls())));
    }

    /** They are believed like the roots are, so their signatures are not checked. */
    public List<X509CRL> crls() {
        return crls.stream().flatMap(file -> file.value().stream()).toList();
    }

    /** Reads the files again, and gives those whose new content it took. */
    public List<Path> refresh() {
        List<Path> taken = new ArrayList<>();
        for (FollowedFile<?> file : all()) {
            if (file.refresh()) {
                taken.add(file.path());
            }
        }
        return taken;
    }

    /** How many files the last refresh could not use. */
    public long refused() {
        return all().stream().filter(file -> file.fault().isPresent()).count();
    }

    /** A line for each file that is refused, and for what is amiss in one that is in use. */
    public List<String> warnings(Instant now) {
        return Stream.concat(
                        all().stream()
                                .flatMap(file -> file.fault().stream())
                                .map(fault -> fault + ". Its last good content stays in force."),
                        roots.stream()
                                .flatMap(file -> file.value().warnings(now).stream()
                                        .map(warning -> file.path() + ": " + warning + ".")))
                .toList();
    }

    private List<FollowedFile<?>> all() {
        List<FollowedFile<?>> all = new ArrayList<>(crls);
        roots.ifPresent(all::add);
        logKeys.ifPresent(all::add);
        return all;
    }
}
