package org.vesper.claimagent.check;

import com.fasterxml.jackson.databind.JsonNode;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import java.net.InetSocketAddress;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.number.NumberSet;
import org.xbill.DNS.ExtendedResolver;
import org.xbill.DNS.Resolver;
import org.xbill.DNS.SimpleResolver;

/** Runs the automatic checks that depend on the application alone. It may wait for DNS, so it runs in no transaction. */
@Startup
@Singleton
public class Checker {
    private static final Duration DNS_PATIENCE = Duration.ofSeconds(3);

    private final DomainCheck domains;

    Checker(VettingConfig config) {
        this.domains = new DomainCheck(config.dnsServer().map(Checker::resolver));
    }

    public List<Check> run(Dossier dossier) {
        NumberSet own = new NumberSet(dossier.numbers().numbers());
        return Stream.of(
                        Stream.of(new Check(
                                "right-to-use",
                                Check.Outcome.PASSED,
                                dossier.respOrg() + " vouched for " + dossier.numbers() + ".")),
                        dossier.valuesAt(ClaimName.VPER_GLUE)
                                .flatMap(JsonNode::valueStream)
                                .map(urn -> GlueCheck.of(urn.asText())),
                        dossier.valuesAt(ClaimName.VPER_DOMAIN)
                                .flatMap(domain -> domains.of(dossier.entity(), domain.asText()).stream()),
                        dossier.logos().map(LogoCheck::of),
                        dossier.valuesAt(ClaimName.RCD_ICN)
                                .map(JsonNode::asText)
                                .filter(icon -> dossier.content().stream().noneMatch(hosted -> hosted.isAt(icon)))
                                .map(LogoCheck::ofDataUri),
                        dossier.cards().map(CardCheck::of),
                        dossier.alternateNumbers().stream()
                                .map(number -> Check.of(
                                        "apn",
                                        own.covers(number),
                                        number + " is the entity's own.",
                                        "apn must be one of the numbers in the proof, in digits only.")))
                .flatMap(Function.identity())
                .distinct()
                .toList();
    }

    /** The same checks, of which those on these alternate numbers now say why they are no longer among the claims. */
    public static List<Check> afterLossOf(List<String> alternateNumbers, String how, List<Check> checks) {
        return checks.stream()
                .map(check -> alternateNumbers.stream()
                        .filter(number ->
                                check.name().equals("apn") && check.detail().startsWith(number + " "))
                        .findFirst()
                        .map(number -> new Check(
                                check.name(),
                                Check.Outcome.WARNING,
                                number + " was " + how + ", so it has been taken out of the claims."))
                        .orElse(check))
                .toList();
    }

    private static Resolver resolver(String server) {
        URI address = URI.create("dns://" + server);
        Resolver resolver = server.equals("system")
                ? new ExtendedResolver()
                : new SimpleResolver(new InetSocketAddress(
                        address.getHost(), address.getPort() < 0 ? SimpleResolver.DEFAULT_PORT : address.getPort()));
        resolver.setTimeout(DNS_PATIENCE);
        return resolver;
    }
}
