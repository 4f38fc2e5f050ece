package org.vesper.stir.trust;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.Internal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.number.NumberSet;

/**
 * The signed list of the CAs, transparency logs and token authorities that the Number Administrator vouches for. Its
 * format is VESPER's own, and no RFC defines it. To verify calls by one, fetch it, {@link #open} it, and give it to
 * {@link org.vesper.stir.verify.TrustAnchors#of(TrustList, org.vesper.stir.certificate.Revocations)}.
 *
 * <p>Threads may share a list as long as nobody changes its collections, which are not copied.
 *
 * @param seq grows with each list. Refuse a list with a lower number than the one that you have.
 * @param iat when the list was made, in seconds since the epoch
 * @param exp when the list expires, in seconds since the epoch
 * @param administratorKeys the keys that may sign the next list, and the administrator's tokens and events
 * @param cas the certification authorities, with their roots and CRLs
 * @param logs the transparency logs
 * @param respOrgs the responsible organisations, which assign numbers and vouch for the right to use them
 * @param claimAgents the agents that vet names, logos and other claims
 * @param suspended the parties whose bearer tokens no longer count, even before they expire
 * @param withdrawnCredentials when an entity's client credentials were withdrawn, in milliseconds since the epoch, by a
 *     digest of its id. An entry stays for as long as a bearer token from before then can be valid.
 */
public record TrustList(
        long seq,
        long iat,
        long exp,
        List<VerifyingKey> administratorKeys,
        List<Ca> cas,
        List<Log> logs,
        List<RespOrg> respOrgs,
        List<ClaimAgent> claimAgents,
        Set<String> suspended,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @Nullable
        Map<String, Long> withdrawnCredentials) {
    /** The {@code typ} in a signed list's header. */
    public static final String TYPE = "vesper-trust-list+jwt";

    /** The issuer of what the administrator signs. */
    public static final String ADMINISTRATOR = "number-admin";

    private static final String SUCCESSION_TYPE = "vesper-key-succession+jwt";
    private static final int MAX_SUCCESSIONS = 100;

    /** A list on which no client credentials are withdrawn. */
    public TrustList(
            long seq,
            long iat,
            long exp,
            List<VerifyingKey> administratorKeys,
            List<Ca> cas,
            List<Log> logs,
            List<RespOrg> respOrgs,
            List<ClaimAgent> claimAgents,
            Set<String> suspended) {
        this(seq, iat, exp, administratorKeys, cas, logs, respOrgs, claimAgents, suspended, null);
    }

    private record Succession(VerifyingKey successor) {}

    /** A certification authority; {@code url} is its ACME directory, if it has one. */
    public record Ca(String id, @Nullable URI url, List<Certificate> roots, List<Crl> crls) {}

    /** Where a CRL is published and who signs it, which need not be the CA. */
    public record Crl(URI url, Certificate signer) {}

    /** A transparency log, with the key that signs its timestamps and tree heads. */
    public record Log(String id, URI url, VerifyingKey key) {}

    /** A participant that signs authority tokens. */
    public sealed interface TokenAuthority permits RespOrg, ClaimAgent {
        String id();

        URI url();

        List<VerifyingKey> keys();
    }

    /** A responsible organisation, which may vouch for the numbers in its blocks. */
    public record RespOrg(String id, URI url, List<VerifyingKey> keys, List<NumberRange> blocks)
            implements TokenAuthority {
        /** Whether its blocks cover all of these numbers. */
        public boolean holds(List<NumberRange> numbers) {
            return new NumberSet(blocks).firstUncovered(numbers).isEmpty();
        }
    }

    /** An agent that may vet the claims named in {@code claimTypes}. */
    public record ClaimAgent(String id, URI url, List<VerifyingKey> keys, List<String> claimTypes)
            implements TokenAuthority {}

    /**
     * Checks a list's signature and reads it. Neither its expiry nor its {@code seq} is checked here.
     *
     * @param jws the list as the administrator publishes it
     * @param knownKeys the administrator's keys that you have pinned. A later key counts too, if the list shows that
     *     one of these signed it, directly or through other keys.
     * @throws UnreadableException if the list is malformed, or no such key signed it
     */
    public static TrustList open(String jws, Collection<VerifyingKey> knownKeys) {
        Jws signed = Jws.parse(jws.strip());
        List<VerifyingKey> trusted = new ArrayList<>(knownKeys);
        signed.header()
                .path("successions")
                .valueStream()
                .limit(MAX_SUCCESSIONS)
                .map(statement -> Jws.parse(statement.asText()))
                .forEachOrdered(statement -> {
                    if (statement.isAuthentic(SUCCESSION_TYPE, trusted)) {
                        trusted.add(
                                Json.read(statement.payload(), Succession.class).successor());
                    }
                });
        if (!signed.isAuthentic(TYPE, trusted)) {
            throw new UnreadableException("it is not a trust list signed by the administrator's key");
        }
        return Json.read(signed.payload(), TrustList.class);
    }

    /** Signs the next key with the old one, so that whoever pinned the old key can accept the new. */
    @Internal
    public static String succession(SigningKey old, VerifyingKey successor) {
        return Jws.sign(SUCCESSION_TYPE, new Succession(successor), old);
    }

    /** Signs the list, with the successions that lead to this key, the oldest first. */
    @Internal
    public String sign(SigningKey administratorKey, List<String> successions) {
        ObjectNode header = Json.object()
                .put("typ", TYPE)
                .put("kid", administratorKey.publicKey().id().base64Url());
        return Jws.sign(header.set("successions", Json.tree(successions)), Json.tree(this), administratorKey);
    }

    /** The keys with which a participant or the administrator signs tokens and events; none if it is not listed. */
    public List<VerifyingKey> keysOf(String issuer) {
        return issuer.equals(ADMINISTRATOR)
                ? administratorKeys
                : Stream.<TokenAuthority>concat(respOrgs.stream(), claimAgents.stream())
                        .filter(listed -> listed.id().equals(issuer))
                        .flatMap(listed -> listed.keys().stream())
                        .toList();
    }

    /** The key of an entity in {@link #withdrawnCredentials}. Its id would let anyone link its certificates. */
    @Internal
    public static String credentialsDigest(String entity) {
        return Hash.sha256(Bytes.utf8("withdrawn credentials " + entity)).base64Url();
    }

    /** When the party's client credentials were withdrawn, if a bearer token from before then can still be valid. */
    public Optional<Instant> credentialsWithdrawnAt(String party) {
        return Optional.ofNullable(withdrawnCredentials)
                .map(byDigest -> byDigest.get(credentialsDigest(party)))
                .map(Instant::ofEpochMilli);
    }

    /** Whether the list is too old to be trusted at this time. */
    public boolean hasExpired(Instant now) {
        return now.getEpochSecond() >= exp;
    }

    /** The roots of all listed CAs. */
    public List<Certificate> roots() {
        return cas.stream().flatMap(ca -> ca.roots().stream()).toList();
    }

    /** The keys of all listed logs. */
    public List<VerifyingKey> logKeys() {
        return logs.stream().map(Log::key).toList();
    }

    public Optional<RespOrg> respOrg(String id) {
        return respOrgs.stream().filter(respOrg -> respOrg.id().equals(id)).findFirst();
    }

    public Optional<ClaimAgent> claimAgent(String id) {
        return claimAgents.stream().filter(agent -> agent.id().equals(id)).findFirst();
    }
}
