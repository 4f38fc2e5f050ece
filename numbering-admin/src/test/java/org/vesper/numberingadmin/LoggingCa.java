package org.vesper.numberingadmin;

import static org.awaitility.Awaitility.await;
import static org.vesper.testkit.service.TestJson.json;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.bouncycastle.asn1.x509.CRLReason;
import org.vesper.platform.client.RenewalNotices;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.certificate.DelegateSubject;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.PermittedValue;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.LoggedCertificate;
import org.vesper.stir.trust.TrustList;
import org.vesper.testkit.loopback.StubLog;
import org.vesper.testkit.service.TestCa;
import org.vesper.testkit.service.World;

/** A registered CA that signs whatever a test asks for, and an honest log that records it. The monitor follows the log until this is closed. */
public final class LoggingCa implements AutoCloseable {
    /** The default of {@code vesper.monitor.grace}. */
    public static final Duration GRACE = Duration.ofSeconds(3);

    private final World world;
    private final AdminClient admin;
    private final TestCa ca;
    private final String id;
    private final StubLog log;
    private final String logId;

    public LoggingCa(World world, AdminClient admin) {
        this.world = world;
        this.admin = admin;
        this.ca = TestCa.unlisted(world);
        this.id = admin.register("ca", Json.object().set("roots", Json.tree(List.of(ca.root()))));
        this.log = new StubLog(world.peers(), world.clock());
        // The clock jumps in these tests, which must not make the log count as stalled.
        this.logId = admin.register(
                "log",
                json("{'url':'%s','maxSilenceSeconds':%s}", log.url(), Integer.MAX_VALUE)
                        .set("keys", Json.tree(List.of(log.key().publicKey()))));
    }

    /** The id by which the API knows a certificate. */
    public static String idOf(Certificate certificate) {
        return LoggedCertificate.idOf(certificate).hex();
    }

    public String id() {
        return id;
    }

    public Certificate root() {
        return ca.root();
    }

    /** Registers a CRL, or replaces it, with these certificates on it. Gives its path. */
    public String publishCrl(CertificateDraft... revoked) {
        String path = "/crls/" + id;
        List<CrlDraft.Entry> entries = Stream.of(revoked)
                .map(draft -> new CrlDraft.Entry(draft.serial(), world.now(), CRLReason.privilegeWithdrawn))
                .toList();
        world.peers()
                .serve(
                        path,
                        new CrlDraft(1, world.now(), world.now().plus(Duration.ofDays(1)), entries)
                                .sign(ca.root(), ca.key()));
        admin.request()
                .body(json("{'id':'%s','kind':'ca','name':'Example CA'}", id)
                        .set(
                                "crls",
                                Json.tree(
                                        List.of(new TrustList.Crl(world.peers().url(path), ca.root())))))
                .put("/v1/participants/" + id)
                .then()
                .statusCode(200);
        return path;
    }

    /** Registers an ACME directory, whose renewal notices say that this certificate is about to be revoked. */
    public void giveNotice(CertificateDraft draft) {
        RenewalNotices.Notice notice = new RenewalNotices.Notice(
                draft.serial().toString(16), null, world.now().plusSeconds(6));
        String feed = world.peers().answer("/notices/" + id, request -> new RenewalNotices(List.of(notice), 1, false));
        String directory =
                world.peers().answer("/directories/" + id, request -> json("{'meta':{'renewalNotices':'%s'}}", feed));
        admin.request()
                .body(json("{'id':'%s','kind':'ca','name':'Example CA','url':'%s'}", id, directory))
                .put("/v1/participants/" + id)
                .then()
                .statusCode(200);
    }

    /** A delegate certificate that is valid for a day from now. */
    public CertificateDraft draft(String entity, NumberRange... numbers) {
        return draft(entity, world.now().plus(Duration.ofDays(1)), numbers);
    }

    public CertificateDraft draft(String entity, Instant notAfter, NumberRange... numbers) {
        Bytes scope = TnAuthList.ofNumbers(List.of(numbers)).der();
        return CertificateDraft.signer(
                DelegateSubject.of(entity, scope), SoftwareKey.generate().publicKey(), scope, world.now(), notAfter);
    }

    /** A certificate whose subject names no entity. */
    public CertificateDraft impostor(NumberRange... numbers) {
        return CertificateDraft.signer(
                new X500Name("CN=Impostor"),
                SoftwareKey.generate().publicKey(),
                TnAuthList.ofNumbers(List.of(numbers)).der(),
                world.now(),
                world.now().plus(Duration.ofDays(1)));
    }

    public CertificateDraft named(String entity, NumberRange numbers, PermittedValue name) {
        ClaimConstraints.Permitted permitted = new ClaimConstraints.Permitted("rcd/nam", List.of(name.entry()));
        return draft(entity, numbers)
                .with(
                        StirExtension.ENHANCED_CLAIM_CONSTRAINTS,
                        new ClaimConstraints(List.of(), List.of(permitted), List.of()).der());
    }

    public Certificate sign(CertificateDraft draft) {
        return ca.sign(draft);
    }

    /** Logs a precertificate, and gives the id of its certificate. */
    public String log(CertificateDraft draft) {
        Certificate precertificate = sign(draft.asPrecertificate());
        logPrecertificateOf(precertificate);
        return idOf(precertificate);
    }

    /** Logs a finished certificate, as anyone may. */
    public void log(Certificate certificate) {
        log.add(LogEntry.ofCertificate(certificate), List.of(certificate, ca.root()));
    }

    /** Logs the entry that a certificate's precertificate would make. */
    public void logPrecertificateOf(Certificate certificate) {
        log.add(LogEntry.ofPrecertificate(certificate, ca.root()), List.of(certificate, ca.root()));
    }

    /** Returns when the monitor has read all entries. The clock does not move, so their grace starts now. */
    public void awaitRead() {
        world.pass(Duration.ZERO);
        String read = "select frontier::json ->> 'size' from followed_log where participant = '" + logId + "'";
        await().until(() -> world.database().query(read).contains(Integer.toString(log.size())));
    }

    /** Lets the grace of all entries pass, and returns when they have been judged. */
    public void awaitJudged() {
        awaitRead();
        pass(GRACE);
    }

    /** Moves the clock, and returns when every review that is due by then has been committed. */
    public void pass(Duration time) {
        world.pass(time);
        String due = "select id from sighting where review_at <= '" + world.now() + "'";
        await().until(() -> world.database().query(due).isEmpty());
    }

    @Override
    public void close() {
        admin.suspend(logId);
        admin.suspend(id);
    }
}
