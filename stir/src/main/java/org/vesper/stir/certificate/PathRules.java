package org.vesper.stir.certificate;

import java.security.GeneralSecurityException;
import java.security.cert.CertPathValidator;
import java.security.cert.CertPathValidatorException;
import java.security.cert.CertificateFactory;
import java.security.cert.PKIXCertPathChecker;
import java.security.cert.PKIXParameters;
import java.security.cert.TrustAnchor;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Date;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.vesper.stir.crypto.Providers;

/** The checks of RFC 5280 section 6 on one candidate path, by the JDK's validator, leaving out the present time. */
final class PathRules {
    private static final Set<String> UNDERSTOOD = Arrays.stream(StirExtension.values())
            .map(extension -> extension.oid().getId())
            .collect(Collectors.toUnmodifiableSet());

    private PathRules() {}

    static boolean hold(List<Certificate> path, Certificate root) {
        try {
            PKIXParameters parameters = new PKIXParameters(Set.of(new TrustAnchor(root.toJava(), null)));
            parameters.setRevocationEnabled(false);
            parameters.setPolicyQualifiersRejected(false);
            if (path.stream().allMatch(member -> Providers.forSignatureOf(member.toJava()) != null)) {
                parameters.setSigProvider(Providers.ecdsa().getName());
            }
            parameters.addCertPathChecker(new StirExtensions());
            // The validator insists on a time. The latest start is one at which the whole path is valid, if any is.
            parameters.setDate(Date.from(path.stream()
                    .map(Certificate::notBefore)
                    .max(Comparator.naturalOrder())
                    .orElseThrow()));
            CertPathValidator.getInstance("PKIX")
                    .validate(
                            CertificateFactory.getInstance("X.509")
                                    .generateCertPath(path.stream()
                                            .map(Certificate::toJava)
                                            .toList()),
                            parameters);
        } catch (CertPathValidatorException e) {
            // Such a path is valid at no time, so every caller will refuse it, and with the more exact reason.
            return e.getReason() == CertPathValidatorException.BasicReason.EXPIRED;
        } catch (GeneralSecurityException e) {
            return false;
        }
        // The validator takes only the name and key from an anchor. A root's own limit on depth counts here too.
        return !root.isAuthority()
                ? root.toJava().getVersion() == 1
                : path.size() - 1 <= root.toJava().getBasicConstraints();
    }

    private static final class StirExtensions extends PKIXCertPathChecker {
        @Override
        public void init(boolean forward) {}

        @Override
        public boolean isForwardCheckingSupported() {
            return true;
        }

        @Override
        public Set<String> getSupportedExtensions() {
            return UNDERSTOOD;
        }

        @Override
        public void check(java.security.cert.Certificate certificate, Collection<String> unresolvedCritical) {
            unresolvedCritical.removeAll(UNDERSTOOD);
        }
    }
}
