package org.vesper.platform.keyfile;

import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Profile;
import org.vesper.stir.certificate.SignerCertificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.UnreadableException;

/**
 * A carrier's key with its SHAKEN certificate. Whether anyone trusts the issuer is not judged here.
 *
 * @param chain the carrier's certificate, and then its issuers in order
 */
public record CarrierCredential(SoftwareKey key, List<Certificate> chain) {
    /**
     * Finds the certificate of one of the keys, and its issuers, among certificates in any order. It leaves out the rest.
     *
     * @return empty if no certificate is for any of the keys
     * @throws UnreadableException with a clause about the chain, if a carrier cannot sign with it now
     */
    public static Optional<CarrierCredential> find(
            List<SoftwareKey> keys, List<Certificate> certificates, Instant now) {
        // A bundle may still have the certificate that a renewal replaced, with the same key.
        List<Certificate> validFirst = certificates.stream()
                .distinct()
                .sorted(Comparator.comparing(certificate -> !certificate.isValidAt(now)))
                .toList();
        for (Certificate leaf : validFirst) {
            for (SoftwareKey key : keys) {
                if (key.publicKey().der().equals(leaf.publicKey())) {
                    List<Certificate> chain = chainOf(leaf, validFirst);
                    check(chain, now);
                    return Optional.of(new CarrierCredential(key, chain));
                }
            }
        }
        return Optional.empty();
    }

    private static List<Certificate> chainOf(Certificate leaf, List<Certificate> certificates) {
        List<Certificate> chain = new ArrayList<>();
        Optional<Certificate> next = Optional.of(leaf);
        while (next.isPresent() && chain.size() <= Certificate.MAX_CHAIN) {
            Certificate last = next.get();
            chain.add(last);
            // An earlier edition of a member also verifies what that member signed, and is no further step.
            next = certificates.stream()
                    .filter(issuer -> chain.stream()
                            .noneMatch(member -> member.publicKey().equals(issuer.publicKey())))
                    .filter(issuer -> issued(issuer, last))
                    .findFirst();
        }
        return List.copyOf(chain);
    }

    private static boolean issued(Certificate issuer, Certificate subject) {
        if (!issuer.toJava().getSubjectX500Principal().equals(subject.toJava().getIssuerX500Principal())) {
            return false;
        }
        try {
            subject.toJava().verify(issuer.toJava().getPublicKey());
            return true;
        } catch (GeneralSecurityException | RuntimeException e) {
            return false;
        }
    }

    private static void check(List<Certificate> chain, Instant now) {
        if (new SignerCertificate(chain.get(0)).profile() != Profile.SHAKEN) {
            throw new UnreadableException("the certificate lists numbers, where a carrier's has an SPC");
        }
        if (chain.size() > Certificate.MAX_CHAIN) {
            throw new UnreadableException("it has more than " + Certificate.MAX_CHAIN + " certificates");
        }
        for (Certificate member : chain) {
            if (!member.isValidAt(now)) {
                throw new UnreadableException("the certificate " + member + " is valid from " + member.notBefore()
                        + " to " + member.notAfter() + ", and so not now");
            }
        }
    }
}
