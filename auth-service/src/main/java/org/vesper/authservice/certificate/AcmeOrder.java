package org.vesper.authservice.certificate;

import java.net.URI;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.Extension;
import org.shredzone.acme4j.AccountBuilder;
import org.shredzone.acme4j.Authorization;
import org.shredzone.acme4j.Identifier;
import org.shredzone.acme4j.Login;
import org.shredzone.acme4j.Order;
import org.shredzone.acme4j.Problem;
import org.shredzone.acme4j.Session;
import org.shredzone.acme4j.Status;
import org.shredzone.acme4j.challenge.Challenge;
import org.shredzone.acme4j.exception.AcmeException;
import org.shredzone.acme4j.exception.AcmeLazyLoadingException;
import org.shredzone.acme4j.exception.AcmeProtocolException;
import org.shredzone.acme4j.exception.AcmeServerException;
import org.vesper.platform.client.ApiException;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;

/** One conversation with an ACME server, from the account to the certificate. */
final class AcmeOrder {
    private static final Duration PATIENCE = Duration.ofSeconds(30);

    private AcmeOrder() {}

    static Certified place(
            URI directory, SoftwareKey accountKey, SoftwareKey key, List<Proof> proofs, VettedClaims vetted) {
        try {
            Session session = new Session(directory, new AcmeTransport());
            session.networkSettings().setTimeout(PATIENCE);
            Login login = new AccountBuilder()
                    .useKeyPair(accountKey.toJava())
                    .agreeToTermsOfService()
                    .createLogin(session);
            Order order = login.newOrder()
                    .identifiers(proofs.stream()
                            .map(proof ->
                                    new Identifier(proof.type(), proof.value().base64Url()))
                            .toList())
                    .create();
            for (Authorization authorization : order.getAuthorizations()) {
                answer(login, authorization, proofs);
            }
            order.execute(csr(key, proofs.get(0).value()));
            if (order.waitForCompletion(PATIENCE) != Status.VALID) {
                throw refused(order.getError());
            }
            List<Certificate> chain = new ArrayList<>();
            for (X509Certificate member : order.getCertificate().getCertificateChain()) {
                chain.add(Certificate.fromDer(Bytes.of(member.getEncoded())));
            }
            return new Certified(chain, order.getJSON().get("x5u").asURI(), vetted);
        } catch (AcmeServerException e) {
            if (e.getType().toString().matches(".*:(serverInternal|rateLimited|badNonce)")) {
                throw new ApiException(502, "the CA failed: " + e.getMessage(), e);
            }
            throw refused(Optional.of(e.getProblem()));
        } catch (AcmeException | AcmeLazyLoadingException | AcmeProtocolException | CertificateEncodingException e) {
            throw new ApiException(
                    ApiException.UNREACHABLE, "the CA at " + directory + " gave no certificate: " + e.getMessage(), e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw Refusal.unavailable("The service is stopping.");
        }
    }

    private static void answer(Login login, Authorization authorization, List<Proof> proofs)
            throws AcmeException, InterruptedException {
        Challenge offered = authorization
                .<Challenge>findChallenge(TokenChallenge.TYPE)
                .orElseThrow(() -> new AcmeException("it offers no tkauth-01 challenge"));
        Proof proof = proofs.stream()
                .filter(each -> each.type().equals(authorization.getIdentifier().getType()))
                .findFirst()
                .orElseThrow(() -> new AcmeException("it wants an identifier proven that was not ordered"));
        Challenge challenge = new TokenChallenge(login, offered.getJSON(), proof.token());
        challenge.trigger();
        if (challenge.waitForCompletion(PATIENCE) != Status.VALID) {
            throw refused(challenge.getError());
        }
    }

    private static byte[] csr(SigningKey key, Bytes tnAuthList) {
        Extension scope = new Extension(StirExtension.TN_AUTH_LIST.oid(), false, tnAuthList.toArray());
        return Csr.sign(new X500Name("CN=VESPER Delegate cert"), key, List.of(scope))
                .toArray();
    }

    private static Refusal refused(Optional<Problem> problem) {
        return Refusal.unprocessable(
                null,
                "The CA refused the order. "
                        + problem.flatMap(Problem::getDetail).orElse("It gave no reason."));
    }
}
