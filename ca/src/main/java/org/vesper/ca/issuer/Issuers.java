package org.vesper.ca.issuer;

import static java.util.Objects.requireNonNull;

import io.quarkus.narayana.jta.QuarkusTransaction;
import io.quarkus.runtime.Startup;
import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.net.URI;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x500.X500NameBuilder;
import org.bouncycastle.asn1.x500.style.BCStyle;
import org.vesper.platform.audit.AuditTrail;
import org.vesper.platform.custody.KeyVault;
import org.vesper.platform.file.TextFiles;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Locks;
import org.vesper.platform.trust.TrustSource;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.Csr;
import org.vesper.stir.certificate.PathBuilder;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.trust.TrustList;

/**
 * The issuing CAs. One spare key always waits for the offline root to certify it. A certified one takes over when the
 * trust list names its CRL, and not before, so nothing is issued that verifiers could not learn to be revoked.
 */
@Startup
@Singleton
public class Issuers {
    private static final String LOCK = "issuers";
    private static final String KEY_PURPOSE = "issuing key";

    private final CaConfig config;
    private final List<Certificate> roots;
    private final KeyVault vault;
    private final TrustSource trust;
    private final AuditTrail audit;
    private final Locks locks;
    private final IssuerTable table;
    private final Clock clock;
    /** A certified issuer never changes. */
    private final Map<String, Issuer> opened = new ConcurrentHashMap<>();

    Issuers(
            CaConfig config,
            KeyVault vault,
            TrustSource trust,
            AuditTrail audit,
            Locks locks,
            IssuerTable table,
            Clock clock) {
        this.table = table;
        this.config = config;
        this.roots = TextFiles.readPemOrDer(config.roots(), Certificate::readAll);
        this.vault = vault;
        this.trust = trust;
        this.audit = audit;
        this.locks = locks;
        this.clock = clock;
        // A wrong master key or a missing HSM must stop the start, and not the first order.
        QuarkusTransaction.requiringNew().run(() -> {
            vault.open(KEY_PURPOSE, spare().keyHandle());
            unexpired();
        });
    }

    public List<Certificate> roots() {
        return roots;
    }

    /** The newest first. Each signs a CRL until it expires. */
    public final List<Issuer> unexpired() {
        return all().filter(issuer -> issuer.certificate().notAfter().isAfter(clock.instant()))
                .toList();
    }

    public Optional<Issuer> find(String id) {
        return Optional.ofNullable(opened.get(id))
                .or(() -> all().filter(issuer -> issuer.id().equals(id)).findFirst());
    }

    /** The one that signs certificates now. */
    public Optional<Issuer> issuing() {
        List<Issuer> candidates = unexpired();
        return trust.find(list ->
                candidates.stream().filter(issuer -> isListed(issuer, list)).findFirst());
    }

    public static boolean isListed(Issuer issuer, TrustList list) {
        return list.cas().stream()
                .flatMap(ca -> ca.crls().stream())
                .anyMatch(crl -> crl.signer().equals(issuer.certificate()));
    }

    /** A backup may be from before the spare key was certified. The trust list then still has its certificate. */
    public void recoverFrom(TrustList list) {
        table.spare()
                .ifPresent(spare -> list.cas().stream()
                        .flatMap(ca -> ca.crls().stream())
                        .map(TrustList.Crl::signer)
                        .filter(signer -> idOf(signer.publicKey()).equals(spare.id()) && isCertified(signer))
                        .findFirst()
                        .ifPresent(this::install));
    }

    /** The CSR of the spare key, in PEM. */
    @Transactional
    String request() {
        IssuerTable.Row spare = spare();
        X500Name name = new X500NameBuilder()
                .addRDN(BCStyle.C, config.shaken().country())
                .addRDN(BCStyle.O, config.organisation())
                .addRDN(BCStyle.CN, "Issuing CA " + spare.id())
                .build();
        return Pem.write(Csr.PEM_LABEL, Csr.sign(name, vault.open(KEY_PURPOSE, spare.keyHandle()), List.of()));
    }

    /** The root's signature is the credential, so this needs no bearer token. Doing it again changes nothing. */
    @Transactional
    Issuer install(Certificate certificate) {
        check(certificate);
        locks.take(LOCK);
        IssuerTable.Row row = table.find(idOf(certificate.publicKey()))
                .filter(found -> vault.open(KEY_PURPOSE, found.keyHandle())
                        .publicKey()
                        .der()
                        .equals(certificate.publicKey()))
                .orElseThrow(() -> Refusal.unprocessable(
                        "certificate", "The certificate is not for the key in GET /v1/issuer-request."));
        if (row.certificate() == null) {
            table.certify(row.id(), certificate);
            audit.record(
                    AuditTrail.SYSTEM,
                    "issuer.certified",
                    row.id(),
                    certificate.subject() + " until " + certificate.notAfter());
        } else if (!certificate.pem().equals(row.certificate())) {
            throw Refusal.conflict(
                    "certificate", "That key has a certificate. GET /v1/issuer-request gives the next key.");
        }
        return open(row, certificate);
    }

    private void check(Certificate certificate) {
        boolean[] usage = certificate.toJava().getKeyUsage();
        int keyCertSign = 5;
        int crlSign = 6;
        if (!certificate.isAuthority()
                || usage == null
                || !usage[keyCertSign]
                || !usage[crlSign]
                || certificate.keyIdentifier().isEmpty()
                || certificate.extension(StirExtension.TN_AUTH_LIST).isPresent()) {
            throw Refusal.unprocessable(
                    "certificate",
                    "It must be a CA certificate with keyCertSign, cRLSign and a subject key identifier, and with no TNAuthList.");
        }
        if (!isCertified(certificate)) {
            throw Refusal.unprocessable(
                    "certificate",
                    "It must be valid now, and signed by a root in vesper.ca.roots that may have a CA below it.");
        }
    }

    private boolean isCertified(Certificate certificate) {
        // A certificate is still valid in its last instant, but an issuer is out of use by then.
        return certificate.notAfter().isAfter(clock.instant())
                && new PathBuilder(roots)
                        .paths(List.of(certificate)).stream()
                                .anyMatch(path -> path.get(1).toJava().getBasicConstraints() > 0
                                        && path.stream().allMatch(member -> member.isValidAt(clock.instant())));
    }

    private IssuerTable.Row spare() {
        locks.take(LOCK);
        return table.spare().orElseGet(() -> {
            String handle = vault.create(KEY_PURPOSE);
            return table.addSpare(
                    idOf(vault.open(KEY_PURPOSE, handle).publicKey().der()), handle, clock.instant());
        });
    }

    private Stream<Issuer> all() {
        return table.certified().stream()
                .map(row -> opened.computeIfAbsent(
                        row.id(), id -> open(row, Certificate.fromPem(requireNonNull(row.certificate())))));
    }

    private Issuer open(IssuerTable.Row row, Certificate certificate) {
        return new Issuer(
                row.id(),
                certificate,
                vault.open(KEY_PURPOSE, row.keyHandle()),
                URI.create(config.link("/v1/crls/" + row.id())));
    }

    private static String idOf(Bytes publicKey) {
        return Hash.sha256(publicKey).hex().substring(0, 16);
    }
}
