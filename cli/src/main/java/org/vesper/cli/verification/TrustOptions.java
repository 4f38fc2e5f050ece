package org.vesper.cli.verification;

import java.net.URI;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.bootstrap.Deployment;
import org.vesper.bootstrap.Service;
import org.vesper.cli.stack.Local;
import org.vesper.cli.terminal.Terminal;
import org.vesper.localstack.Home;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.fetch.GuardedClient;
import org.vesper.platform.fetch.WebRepository;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.settings.PolicySettings;
import org.vesper.platform.settings.VerifierFiles;
import org.vesper.platform.trustlist.TrustFollower;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.Repository;
import org.vesper.stir.verify.TrustAnchors;
import picocli.CommandLine.Option;

/** Where a verifier gets its trust, and how strict it is. {@code verify} and {@code serve verify} share these. */
final class TrustOptions {
    /** A trust list to follow, and what goes with it. */
    private record Followed(
            URI url, Path adminKey, @Nullable Path stateFolder, List<URI> origins) {}

    @Option(
            names = "--roots",
            paramLabel = "FILE",
            description = "The trusted roots, in PEM or as the STI-PA's list. Default: those of the local stack.")
    @Nullable
    Path roots;

    @Option(names = "--log-keys", paramLabel = "PEM", description = "The trusted logs' public keys.")
    @Nullable
    Path logKeys;

    @Option(
            names = "--trust-list",
            paramLabel = "URL",
            description = "Take roots, log keys and CRLs from this trust list.")
    @Nullable
    URI trustList;

    @Option(names = "--admin-key", paramLabel = "PEM", description = "The key that signs the trust list.")
    @Nullable
    Path adminKey;

    @Option(names = "--crl", paramLabel = "FILE", description = "A CRL, in PEM or DER. May be repeated.")
    List<Path> crls = new ArrayList<>();

    @Option(
            names = "--x5u-map",
            paramLabel = "JSON",
            description = "An object from URL to PEM chain, used before the network.")
    @Nullable
    Path x5uMap;

    @Option(names = "--offline", description = "Never fetch what a token links to.")
    boolean offline;

    @Option(
            names = "--trusted-origin",
            paramLabel = "URL",
            description = "Fetch from this origin even if it is private or not https. May be repeated.")
    List<URI> trustedOrigins = new ArrayList<>();

    @Option(
            names = "--set",
            paramLabel = "NAME=VALUE",
            description = "A setting of the verifier, such as region=US or freshness=5m. May be repeated.")
    Map<String, String> settings = new HashMap<>();

    CallVerifier verifier(Clock clock, Terminal terminal) {
        Optional<Followed> followed = followed();
        Clock realTime = Clock.systemUTC();
        Supplier<GuardedClient> client = () -> new GuardedClient(FetchRules.trusting(origins(followed)));
        VerifierFiles files = new VerifierFiles(Optional.ofNullable(roots), Optional.ofNullable(logKeys), crls);
        files.warnings(clock.instant()).forEach(terminal::progress);
        TrustAnchors anchors = followed.map(list -> {
                    TrustFollower follower = new TrustFollower(
                            list.url(),
                            TextFiles.readPemOrDer(list.adminKey(), VerifyingKey::readAll),
                            client.get(),
                            list.stateFolder(),
                            realTime);
                    // The local stack's verifier keeps a copy, which serves while the stack is down.
                    List<String> faults = offline && follower.current().isPresent() ? List.of() : follower.refresh();
                    TrustFollower.Trust trust =
                            follower.current().orElseThrow(() -> new UnreadableException(String.join(" ", faults)));
                    faults.forEach(
                            fault -> terminal.progress(fault + ". The last good copy is used, if there is one."));
                    return trust.anchors(files.crls());
                })
                .or(files::anchors)
                .orElseThrow();
        Repository network =
                offline ? Repository.OFFLINE : new WebRepository(client.get(), WebRepository.Limits.DEFAULT, realTime);
        return new CallVerifier(
                anchors,
                PolicySettings.read(settings),
                VerifierFiles.repository(Optional.ofNullable(x5uMap), network),
                clock);
    }

    DiallingPlan diallingPlan() {
        return PolicySettings.read(settings).diallingPlan();
    }

    /** The same choices as settings of {@code verify-service}. */
    Map<String, String> asServiceSettings() {
        Optional<Followed> followed = followed();
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        values.put("vesper.verify.roots", roots);
        values.put("vesper.verify.log-keys", logKeys);
        values.put("vesper.verify.crls", list(crls));
        values.put("vesper.verify.x5u-map", x5uMap);
        values.put("vesper.verify.offline", offline);
        values.put("vesper.trusted-origins", list(origins(followed)));
        followed.ifPresent(list ->
                values.putAll(Map.of("vesper.trust.url", list.url(), "vesper.trust.admin-key", list.adminKey())));
        followed.ifPresent(list -> values.put("vesper.trust.state-folder", list.stateFolder()));
        settings.forEach((name, value) -> values.put("vesper.policy." + name, value));
        Map<String, String> given = new LinkedHashMap<>();
        values.forEach(
                (name, value) -> Optional.ofNullable(value).ifPresent(present -> given.put(name, present.toString())));
        return given;
    }

    private Optional<Followed> followed() {
        if ((trustList == null) != (adminKey == null) || (roots == null ? logKeys != null : trustList != null)) {
            throw new UnreadableException(
                    "give either --roots, with --log-keys for VESPER calls, or both --trust-list and --admin-key");
        }
        if (roots != null) {
            return Optional.empty();
        }
        if (trustList != null && adminKey != null) {
            return Optional.of(new Followed(trustList, adminKey, null, List.of(trustList)));
        }
        Home home = Local.home();
        Deployment local = home.deployment()
                .orElseThrow(
                        () -> new UnreadableException(
                                "there is nothing to trust: give --roots, or --trust-list and --admin-key, or start the local stack with ./vesper up"));
        return Optional.of(new Followed(
                URI.create(local.url(Service.NUMBERING_ADMIN) + "/v1/trust-list"),
                home.administratorKey(),
                home.trustState(Service.VERIFY_SERVICE.toString()),
                List.copyOf(local.services().values())));
    }

    private List<URI> origins(Optional<Followed> followed) {
        return Stream.concat(trustedOrigins.stream(), followed.stream().flatMap(list -> list.origins().stream()))
                .toList();
    }

    private static @Nullable String list(List<?> items) {
        return items.isEmpty()
                ? null
                : items.stream()
                        .map(item -> item.toString().replace(",", "\\,"))
                        .collect(Collectors.joining(","));
    }
}
