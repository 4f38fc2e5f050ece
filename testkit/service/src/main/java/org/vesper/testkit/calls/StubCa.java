package org.vesper.testkit.calls;

import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.CRLReason;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.verify.TrustAnchors;
import org.vesper.testkit.service.TestCa;
import org.vesper.testkit.service.World;

/**
 * Plays a CA and its log, as a signer or a verifier sees them. It issues under an intermediate, and serves its CRL and
 * each chain among the world's peers. Closing it takes it off the trust list.
 */
public final class StubCa implements AutoCloseable {
    /** Every carrier's certificate has this service provider code, and this organisation. */
    public static final String SPC = "123A";

    public static final String CARRIER_NAME = "Example Telecom";

    private static final Duration BACKDATING = Duration.ofMinutes(1);

    /** A chain, and the URL at which it is served. */
    public record Issued(List<Certificate> chain, URI x5u) {}

    private final World world;
    private final TestCa root;
    private final SoftwareKey issuerKey = SoftwareKey.generate();
    private final SoftwareKey logKey = SoftwareKey.generate();
    private final Certificate issuer;
    private final Map<String, List<Certificate>> published = new ConcurrentHashMap<>();
    private final List<CrlDraft.Entry> revoked = new ArrayList<>();
    private volatile Duration lifetime = Duration.ofHours(24);

    private StubCa(World world) {
        this.world = world;
        this.root = TestCa.unlisted(world);
        this.issuer = root.sign(CertificateDraft.authority(
                new X500Name("CN=Issuer of " + root.id()),
                issuerKey.publicKey(),
                0,
                root.root().notBefore(),
                root.root().notAfter()));
        serveCrl();
    }

    /** A new CA and log that are on no trust list. */
    public static StubCa unlisted(World world) {
        return new StubCa(world);
    }

    /** A new CA and log on the trust list, with no ACME directory. */
    public static StubCa listed(World world) {
        StubCa ca = new StubCa(world);
        ca.list(null);
        return ca;
    }

    public void list(@Nullable URI acmeDirectory) {
        world.administrator().list(new TrustList.Log(logId(), world.peers().url(path("log")), logKey.publicKey()));
        TrustList.Crl crl = new TrustList.Crl(world.peers().url(path("crl")), issuer);
        world.administrator().list(new TrustList.Ca(id(), acmeDirectory, List.of(root.root()), List.of(crl)));
    }

    public String id() {
        return root.id();
    }

    public String logId() {
        return "log-of-" + id();
    }

    /** Later certificates end this long after they are issued. Until this is called, that is 24 hours. */
    public void setLifetime(Duration lifetime) {
        this.lifetime = lifetime;
    }

    /** Issues a delegate certificate with an SCT. The scope and the constraints are the DER of their extensions. */
    public Issued issueDelegate(String entity, VerifyingKey key, Bytes scope, Bytes constraints) {
        return issueDelegate(entity, key, scope, constraints, Instant.MAX);
    }

    /** The same, for a certificate that must not outlast a time. */
    public Issued issueDelegate(String entity, VerifyingKey key, Bytes scope, Bytes constraints, Instant latestEnd) {
        CertificateDraft draft = draft(DelegateSubject.of(entity, scope), key, scope, latestEnd)
                .with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, constraints);
        LogEntry entry = LogEntry.ofPrecertificate(draft.asPrecertificate().sign(issuer, issuerKey), issuer);
        Sct sct = Sct.sign(entry, world.now().toEpochMilli(), logKey);
        return publish(draft.with(StirExtension.SCT_LIST, Sct.listToDer(List.of(sct))));
    }

    /** The holder of one number, with a new key. All certificates for that number have the same subject. */
    public CertificateHolder entity(String number, VettedClaims vetted) {
        SoftwareKey key = SoftwareKey.generate();
        Bytes scope = TnAuthList.ofNumbers(List.of(NumberRange.single(number))).der();
        Issued issued = issueDelegate(
                "holder-of-" + number,
                key.publicKey(),
                scope,
                vetted.constraints().der());
        return new CertificateHolder(key, issued.chain(), issued.x5u(), vetted, world.clock());
    }

    public CertificateHolder entity(String number) {
        return entity(number, VettedClaims.NONE);
    }

    /** The holder of a new SHAKEN certificate. */
    public CertificateHolder carrier() {
        SoftwareKey key = SoftwareKey.generate();
        Issued issued = publish(draft(
                new X500Name("C=US,O=" + CARRIER_NAME),
                key.publicKey(),
                TnAuthList.ofSpc(SPC).der(),
                Instant.MAX));
        return new CertificateHolder(key, issued.chain(), issued.x5u(), VettedClaims.NONE, world.clock());
    }

    /** The service has fetched the new CRL by the time this returns. */
    public void revoke(Certificate certificate) {
        revoked.add(new CrlDraft.Entry(certificate.serial(), world.now(), CRLReason.privilegeWithdrawn));
        serveCrl();
        world.administrator().publish();
    }

    /** The CRL's URL answers 503 until the next revocation. */
    public void takeCrlDown() {
        world.peers().on(path("crl"), exchange -> exchange.sendResponseHeaders(503, -1));
    }

    /** What a verifier needs to trust this CA and its log, with the revocations so far. */
    public TrustAnchors anchors() {
        return TrustAnchors.of(
                List.of(root.root()), List.of(logKey.publicKey()), new Revocations(Revocations.readCrls(crl())));
    }

    /** Each chain that it has issued, by its URL. */
    public Map<String, List<Certificate>> published() {
        return Map.copyOf(published);
    }

    @Override
    public void close() {
        world.administrator().suspend(id());
    }

    private CertificateDraft draft(X500Name subject, VerifyingKey key, Bytes scope, Instant latestEnd) {
        Instant now = world.now();
        return CertificateDraft.signer(
                subject, key, scope, now.minus(BACKDATING), Collections.min(List.of(now.plus(lifetime), latestEnd)));
    }

    private Issued publish(CertificateDraft draft) {
        List<Certificate> chain = List.of(draft.sign(issuer, issuerKey), issuer);
        String x5u = world.peers().serve(path(draft.serial().toString(16)), Bytes.utf8(Certificate.pem(chain)));
        published.put(x5u, chain);
        return new Issued(chain, URI.create(x5u));
    }

    private void serveCrl() {
        world.peers().serve(path("crl"), crl());
    }

    private Bytes crl() {
        Instant now = world.now();
        return new CrlDraft(revoked.size(), now, now.plus(Duration.ofDays(1)), List.copyOf(revoked))
                .sign(issuer, issuerKey);
    }

    private String path(String name) {
        return "/" + id() + "/" + name;
    }
}
