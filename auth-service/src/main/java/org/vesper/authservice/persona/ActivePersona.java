package org.vesper.authservice.persona;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.stir.encoding.Bytes;

/**
 * A persona as each replica has it in memory.
 *
 * @param signers one for each certificate, the preferred first
 * @param lapsed whether its entity holds none of its numbers
 * @param whole whether its certificates have all the numbers that it asked for, and claims if it asked for those
 */
record ActivePersona(
        String entity,
        String respOrg,
        @Nullable String claimAgent,
        List<PersonaSigner> signers,
        boolean lapsed,
        boolean whole) {
    Bytes entityDigest() {
        return RenewalNotices.digest(entity);
    }

    /** Those that must be renewed. A certificate with claims is left to end if one without stands behind it. */
    Stream<PersonaSigner> lastResort() {
        return signers.stream()
                .filter(signer -> !lapsed
                        && signer.hasClaims() == signers.get(signers.size() - 1).hasClaims());
    }
}
