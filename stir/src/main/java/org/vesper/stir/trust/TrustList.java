package org.vesper.stir.trust;

import java.net.URI;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.NumberRange;

/**
 * All that the Number Administrator vouches for. Every service takes its trust from this list and from nothing else.
 *
 * @param seq grows with each list, so that an older one can be refused
 * @param iat seconds since the epoch, like {@code exp}
 */
public record TrustList(
        long seq,
        long iat,
        long exp,
        List<Ca> cas,
        List<Log> logs,
        List<RespOrg> respOrgs,
        List<ClaimAgent> claimAgents) {
    public static final String TYPE = "vesper-trust-list+jwt";

    /** A certification authority; {@code url} is its ACME directory, if it has one. */
    public record Ca(String id, @Nullable URI url, List<Certificate> roots, List<Crl> crls) {}

    /** Where a CRL is published and who signs it, which need not be the CA. */
    public record Crl(URI url, Certificate signer) {}

    public record Log(String id, URI url, VerifyingKey key) {}

    /** A participant that signs authority tokens. */
    public sealed interface TokenAuthority permits RespOrg, ClaimAgent {
        String id();

        URI url();

        List<VerifyingKey> keys();
    }

    public record RespOrg(String id, URI url, List<VerifyingKey> keys, List<NumberRange> blocks)
            implements TokenAuthority {}

    public record ClaimAgent(String id, URI url, List<VerifyingKey> keys, List<String> claimTypes)
            implements TokenAuthority {}

    /** Reads a list that one of the administrator's keys has signed. Its expiry is for the caller to check. */
    public static TrustList open(String jws, Collection<VerifyingKey> administratorKeys) {
        Jws signed = Jws.parse(jws.strip());
        if (!signed.isAuthentic(TYPE, administratorKeys)) {
            throw new UnreadableException("it is not a trust list signed by the administrator's key");
        }
        return Json.read(signed.payload(), TrustList.class);
    }

    public String sign(SigningKey administratorKey) {
        return Jws.sign(TYPE, this, administratorKey);
    }

    public boolean hasExpired(Instant now) {
        return now.getEpochSecond() >= exp;
    }

    public List<Certificate> roots() {
        return cas.stream().flatMap(ca -> ca.roots().stream()).toList();
    }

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
