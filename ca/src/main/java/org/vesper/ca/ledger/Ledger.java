package org.vesper.ca.ledger;

import jakarta.inject.Singleton;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bouncycastle.asn1.x509.CRLReason;
import org.jspecify.annotations.Nullable;
import org.vesper.ca.issuer.Issuer;
import org.vesper.ca.issuer.Issuers;
import org.vesper.ca.key.KeyFingerprint;
import org.vesper.platform.store.Sql;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CrlDraft;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/**
 * The table of issued certificates. It keeps the record of each serial, from before anything is signed with it to its
 * revocation, and finds the record of what a client presents.
 */
@Singleton
public class Ledger {
    private static final String SELECT =
            "select serial, issuer, account, entity, scope, key_mark, not_before, not_after, coalesce(revoked_at, revocation_due) is not null from issued_certificate where ";

    /**
     * What is recorded before anything is signed.
     *
     * @param scope the DER of the TNAuthList
     */
    public record Reservation(
            String serial,
            String issuer,
            String account,
            String entity,
            Bytes scope,
            KeyFingerprint key,
            Instant notBefore,
            Instant notAfter) {}

    /** A certificate that a revocation has changed, and when it goes or went on the CRL. */
    public record Revoked(String serial, String entity, String issuer, Instant at) {}

    private final Issuers issuers;

    private final Sql sql;

    Ledger(Issuers issuers, Sql sql) {
        this.issuers = issuers;
        this.sql = sql;
    }

    /** The SQL condition that a certificate ended before a time. The arguments are SQL expressions. */
    public static String expiredBefore(String serial, String time) {
        return "exists (select from issued_certificate issued where issued.serial = " + serial
                + " and issued.not_after < " + time + ")";
    }

    /** Whether a text is a serial in hex. RFC 5280 allows 20 octets. */
    public static boolean isSerial(String text) {
        return text.matches("[0-9a-fA-F]{1,40}");
    }

    public void reserve(Reservation reserved) {
        sql.update(
                "insert into issued_certificate (serial, issuer, account, entity, scope, key_mark, not_before, not_after) values (?, ?, ?, ?, ?, ?, ?, ?)",
                reserved.serial(),
                reserved.issuer(),
                reserved.account(),
                reserved.entity(),
                reserved.scope(),
                reserved.key().text(),
                reserved.notBefore(),
                reserved.notAfter());
    }

    public void storePrecertificate(String serial, Certificate precertificate) {
        sql.update("update issued_certificate set precertificate = ? where serial = ?", precertificate.pem(), serial);
    }

    /** False if the certificate was revoked, or its revocation announced, while it was being made. */
    public boolean storeChain(String serial, List<Certificate> chain) {
        return sql.update(
                        "update issued_certificate set chain = ? where serial = ? and revoked_at is null and revocation_due is null",
                        Certificate.pem(chain),
                        serial)
                == 1;
    }

    public Optional<Certificate> precertificateOf(String serial) {
        return sql.first(
                "select precertificate from issued_certificate where serial = ? and precertificate is not null",
                row -> Certificate.fromPem(row.getString(1)),
                serial);
    }

    /** The certificate and its issuer, in PEM. */
    public Optional<String> chainOf(String serial) {
        return sql.first(
                "select chain from issued_certificate where serial = ? and chain is not null",
                row -> row.getString(1),
                serial);
    }

    /** Finds it by its serial and our signature, so a precertificate counts, and so does a certificate that was never stored. */
    public Optional<IssuedCertificate> recordOf(Certificate presented) {
        return find(
                presented.serial(), issuer -> presented.isSignedBy(issuer.key().publicKey()));
    }

    /** Finds it by the identifier of RFC 9773 section 4.1: the issuer's key identifier and the serial, in base64url. */
    public Optional<IssuedCertificate> recordOf(String renewalId) {
        if (!renewalId.matches("[\\w-]{2,100}\\.[\\w-]{2,100}")) {
            throw new UnreadableException(
                    "a certificate's identifier is its authority key identifier and its serial, in base64url and joined by a dot");
        }
        int dot = renewalId.indexOf('.');

        BigInteger serial =
                new BigInteger(Bytes.fromBase64Url(renewalId.substring(dot + 1)).toArray());
        // Only the one spelling counts, or a certificate could be replaced once under each.
        return find(
                serial,
                issuer -> issuer.certificate()
                        .keyIdentifier()
                        .filter(id -> renewalId.equals(id.base64Url() + "."
                                + Bytes.of(serial.toByteArray()).base64Url()))
                        .isPresent());
    }

    /** The serials of a key's certificates: all of them, or those that may be of one entity. */
    public List<String> serialsOf(KeyFingerprint key, @Nullable String entity) {
        return sql.query(
                "select serial from issued_certificate where key_mark = ? and entity in (coalesce(?, entity), ?)",
                row -> row.getString(1),
                key.text(),
                entity,
                IssuedCertificate.UNKNOWN_ENTITY);
    }

    /**
     * Marks these certificates as revoked, unless they have expired. One that is revoked already keeps its time, and
     * changes its reason only to that of a compromised key.
     */
    public List<Revoked> revoke(List<String> serials, int reason, Instant now) {
        return sql.query(
                "update issued_certificate set revoked_at = coalesce(revoked_at, ?), revocation_reason = ? where serial = any(?) and not_after > ?"
                        + " and (revoked_at is null or (? and revocation_reason <> ?)) returning serial, entity, issuer, revoked_at",
                Ledger::readRevoked,
                now,
                reason,
                serials.toArray(String[]::new),
                now,
                reason == CRLReason.keyCompromise,
                reason);
    }

    /** Sets the time at which these certificates are to be revoked, unless that would postpone it. */
    public List<Revoked> announce(List<String> serials, Instant due, Instant now) {
        return sql.query(
                "update issued_certificate set revocation_due = ? where serial = any(?) and not_after > ? and revoked_at is null"
                        + " and (revocation_due is null or revocation_due > ?) returning serial, entity, issuer, revocation_due",
                Ledger::readRevoked,
                due,
                serials.toArray(String[]::new),
                now,
                due);
    }

    /** When a certificate goes or went on the CRL. */
    public Optional<Instant> revocationOf(String serial) {
        return sql.first(
                "select coalesce(revoked_at, revocation_due) from issued_certificate where serial = ? and coalesce(revoked_at, revocation_due) is not null",
                row -> Sql.instant(row, 1),
                serial);
    }

    /** Records whose an adopted certificate has turned out to be. */
    public void attribute(String serial, String entity) {
        sql.update("update issued_certificate set entity = ? where serial = ?", entity, serial);
    }

    public boolean hasDue(Instant now) {
        return sql.holds(
                "select exists (select from issued_certificate where revocation_due <= ? and revoked_at is null)", now);
    }

    /** Marks as revoked the certificates whose notice has run out. */
    public List<Revoked> revokeDue(Instant now) {
        return sql.query(
                "update issued_certificate set revoked_at = revocation_due, revocation_reason = ?"
                        + " where revocation_due <= ? and revoked_at is null returning serial, entity, issuer, revoked_at",
                Ledger::readRevoked,
                CRLReason.privilegeWithdrawn,
                now);
    }

    /** Those of these entities that have ever lost a certificate to a withdrawal. */
    public List<String> withWithdrawnCertificate(List<String> entities) {
        // The reason is written out, since the index is chosen by the text of its condition.
        return sql.query(
                "select distinct named from unnest(?::text[]) named where exists (select from issued_certificate"
                        + " where entity = named and (revocation_due is not null or revocation_reason = 9))",
                row -> row.getString(1),
                (Object) entities.toArray(String[]::new));
    }

    /** The revoked certificates of one issuer that end after a time. */
    public List<CrlDraft.Entry> crlEntries(Issuer issuer, Instant endingAfter) {
        return sql.query(
                "select serial, revoked_at, revocation_reason from issued_certificate where issuer = ? and revoked_at is not null and not_after > ?",
                row -> new CrlDraft.Entry(new BigInteger(row.getString(1), 16), Sql.instant(row, 2), row.getInt(3)),
                issuer.id(),
                endingAfter);
    }

    public Optional<IssuedCertificate> find(BigInteger serial, Predicate<Issuer> isItsIssuer) {
        return sql.first(SELECT + "serial = ?", Ledger::read, serial.toString(16))
                .filter(issued ->
                        issuers.find(issued.issuer()).filter(isItsIssuer).isPresent());
    }

    public List<IssuedCertificate> findAll(Collection<String> serials) {
        return sql.query(SELECT + "serial = any(?)", Ledger::read, (Object) serials.toArray(String[]::new));
    }

    private static IssuedCertificate read(ResultSet row) throws SQLException {
        return new IssuedCertificate(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                TnAuthList.fromDer(Bytes.of(row.getBytes(5))),
                new KeyFingerprint(row.getString(6)),
                Sql.instant(row, 7),
                Sql.instant(row, 8),
                row.getBoolean(9));
    }

    private static Revoked readRevoked(ResultSet row) throws SQLException {
        return new Revoked(row.getString(1), row.getString(2), row.getString(3), Sql.instant(row, 4));
    }
}
