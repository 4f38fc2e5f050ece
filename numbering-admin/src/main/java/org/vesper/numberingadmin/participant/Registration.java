package org.vesper.numberingadmin.participant;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.fetch.FetchRules;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.trust.TrustList;

/**
 * What the administrator records about a participant.
 *
 * @param url where its service is; for a CA, its ACME directory
 * @param keys a token authority's signing keys, or a log's one key
 * @param claimTypes what a Claim Agent may vet
 * @param spcs the service provider codes for which a carrier gets tokens
 * @param maxSilenceSeconds how old a log's newest tree head may be before the log counts as stalled; 600 unless given
 */
@JsonInclude(JsonInclude.Include.NON_NULL)
public record Registration(
        String id,
        Kind kind,
        String name,
        @Nullable URI url,
        @Nullable List<VerifyingKey> keys,
        @Nullable List<String> claimTypes,
        @Nullable List<Certificate> roots,
        @Nullable List<TrustList.Crl> crls,
        @Nullable List<String> spcs,
        @Nullable Integer maxSilenceSeconds) {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9-]{1,62}");
    private static final int MAX_ID = 63;
    private static final int MAX_NAME = 200;
    private static final int MAX_URL = 2000;
    private static final int MAX_PORT = 65_535;
    private static final int MAX_CERTIFICATE_BYTES = 16 << 10;
    private static final List<String> CLAIM_TYPES = ClaimName.having(ClaimName.Trait.VETTABLE);

    /** Checks a member of a request that names a participant. */
    public static String idIn(String field, String text) {
        return Fields.line(field, text, MAX_ID);
    }

    public List<VerifyingKey> listedKeys() {
        return requireNonNullElse(keys, List.of());
    }

    Registration withKeys(List<VerifyingKey> keys) {
        return new Registration(id, kind, name, url, keys, claimTypes, roots, crls, spcs, maxSilenceSeconds);
    }

    public Duration maxSilence() {
        return Duration.ofSeconds(requireNonNullElse(maxSilenceSeconds, 600));
    }

    public List<String> listedSpcs() {
        return requireNonNullElse(spcs, List.of());
    }

    List<String> listedClaimTypes() {
        return requireNonNullElse(claimTypes, List.of());
    }

    /**
     * Fills in what an amendment leaves out, since a loss revokes certificates and must be asked for. An empty list or
     * an empty {@code url} does that.
     */
    Registration completedFrom(Registration earlier) {
        return new Registration(
                id,
                kind,
                name,
                url == null ? earlier.url : url.toString().isEmpty() ? null : url,
                keys == null ? earlier.keys : keys,
                claimTypes == null ? earlier.claimTypes : claimTypes,
                roots == null ? earlier.roots : roots,
                crls == null ? earlier.crls : crls,
                spcs == null ? earlier.spcs : spcs,
                maxSilenceSeconds == null ? earlier.maxSilenceSeconds : maxSilenceSeconds);
    }

    /** Refuses what would make a useless or misleading entry in the trust list. */
    void check() {
        require(
                ID.matcher(id).matches() && !id.startsWith(Ids.ENTITY_PREFIX) && !Role.ALL.contains(id),
                "id",
                "id is 2 to 63 lower-case letters, digits and dashes. It starts with a letter, not with e-, and is no role's name.");
        Fields.line("name", name, MAX_NAME);
        // It is stored as it was sent, with any space around it.
        require(name.length() <= MAX_NAME, "name", "name must be 1 to " + MAX_NAME + " characters on one line.");
        require(
                url == null ? kind == Kind.CA || kind == Kind.CARRIER : isUsable(url),
                "url",
                "url must be the http or https URL of the participant's service, in at most " + MAX_URL
                        + " characters.");
        require(
                switch (kind) {
                    case LOG -> listedKeys().size() == 1;
                    case CA, CARRIER -> keys == null;
                    case RESP_ORG, CLAIM_AGENT -> true;
                },
                "keys",
                "A log has exactly one key, and a CA or a carrier has none.");
        require(
                kind == Kind.CLAIM_AGENT
                        ? claimTypes != null && !claimTypes.isEmpty() && CLAIM_TYPES.containsAll(claimTypes)
                        : claimTypes == null,
                "claimTypes",
                "A Claim Agent, and no other kind, has claimTypes: some of " + CLAIM_TYPES + ".");
        require(
                kind == Kind.CA
                        ? roots != null
                                && !roots.isEmpty()
                                && roots.stream().allMatch(root -> root.isAuthority() && isUsable(root))
                        : roots == null,
                "roots",
                "A CA, and no other kind, has roots: one or more CA certificates in PEM, each of at most 16 KB.");
        require(
                crls == null
                        || (kind == Kind.CA
                                && crls.stream().allMatch(crl -> isUsable(crl.url()) && isUsable(crl.signer()))),
                "crls",
                "Only a CA has crls, each at an http or https URL of at most " + MAX_URL
                        + " characters, with a signer of at most 16 KB.");
        require(
                spcs == null
                        || (kind == Kind.CARRIER && spcs.stream().allMatch(spc -> spc.matches("[0-9A-Za-z]{1,16}"))),
                "spcs",
                "Only a carrier has spcs, each of 1 to 16 letters and digits.");
        require(
                maxSilenceSeconds == null || (kind == Kind.LOG && maxSilenceSeconds > 0),
                "maxSilenceSeconds",
                "Only a log has maxSilenceSeconds, which is at least 1.");
    }

    private static boolean isUsable(URI url) {
        return url.toString().length() <= MAX_URL && url.getPort() <= MAX_PORT && FetchRules.isWebUrl(url);
    }

    private static boolean isUsable(Certificate certificate) {
        return certificate.der().toArray().length <= MAX_CERTIFICATE_BYTES;
    }

    private static void require(boolean holds, String field, String otherwise) {
        if (!holds) {
            throw Refusal.invalid(field, otherwise);
        }
    }
}
