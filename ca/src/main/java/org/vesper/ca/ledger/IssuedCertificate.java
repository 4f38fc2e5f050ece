package org.vesper.ca.ledger;

import java.time.Instant;
import org.vesper.ca.acme.Account;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.stir.certificate.TnAuthList;

/**
 * A serial that the CA may have signed something with.
 *
 * @param serial in hex
 * @param issuer the id of the issuing CA
 * @param account the id of the ACME account that ordered it
 * @param revoked also while the revocation is only announced
 */
public record IssuedCertificate(
        String serial,
        String issuer,
        String account,
        String entity,
        TnAuthList scope,
        KeyFingerprint key,
        Instant notBefore,
        Instant notAfter,
        boolean revoked) {
    /** The account of a certificate that the CA had forgotten, and has found again. */
    public static final String ADOPTED = "adopted";

    /** The entity of such a certificate, until a release names it. */
    public static final String UNKNOWN_ENTITY = "(unknown)";

    public boolean isAdopted() {
        return account.equals(ADOPTED);
    }

    public boolean wasOrderedBy(Account signer) {
        return account.equals(signer.id());
    }
}
