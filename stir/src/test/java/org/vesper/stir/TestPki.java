package org.vesper.stir;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.bouncycastle.asn1.x500.X500Name;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.CertificateDraft;
import org.vesper.stir.certificate.Revocations;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.transparency.LogEntry;
import org.vesper.stir.transparency.Sct;
import org.vesper.stir.verify.CallVerifier;
import org.vesper.stir.verify.TrustAnchors;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.stir.verify.VerifierPolicy;

/** A root, an issuing CA and a log, with the certificates and verifiers that tests need from them. */
public final class TestPki {
    public static final Instant NOW = Instant.parse("2027-01-01T12:00:00Z");
    public static final Clock CLOCK = Clock.fixed(NOW, ZoneOffset.UTC);
    public static final String ALICE = "12025550101";
    public static final String BOB = "12155550131";
    public static final String CAROL = "13125550144";
    public static final URI X5U = URI.create("https://certs.example/chain.pem");

    public final SoftwareKey rootKey = SoftwareKey.generate();
    public final SoftwareKey issuerKey = SoftwareKey.generate();
    public final SoftwareKey logKey = SoftwareKey.generate();
    public final Certificate root = authority("CN=Root", rootKey, 5).selfSign(rootKey);
    public final Certificate issuer = authority("CN=Issuer", issuerKey, 0).sign(root, rootKey);
    public final MapRepository repository = new MapRepository();

    public static CertificateDraft authority(String name, SigningKey key, int depth) {
        return CertificateDraft.authority(
                new X500Name(name),
                key.publicKey(),
                depth,
                NOW.minus(Duration.ofDays(30)),
                NOW.plus(Duration.ofDays(30)));
    }

    public static CertificateDraft draft(String subject, SigningKey key, TnAuthList scope) {
        return CertificateDraft.signer(
                new X500Name(subject), key.publicKey(), scope.der(), NOW.minusSeconds(3600), NOW.plusSeconds(3600));
    }

    public static TnAuthList numbers(String... numbers) {
        return TnAuthList.ofNumbers(Stream.of(numbers).map(NumberRange::single).toList());
    }

    public static ObjectNode json(String text) {
        return Json.read(text.replace('\'', '"'), ObjectNode.class);
    }

    public Certificate logged(CertificateDraft draft, Instant at, SigningKey... logs) {
        LogEntry entry = LogEntry.ofPrecertificate(draft.asPrecertificate().sign(issuer, issuerKey), issuer);
        List<Sct> scts = Stream.of(logs)
                .map(log -> Sct.sign(entry, at.toEpochMilli(), log))
                .toList();
        return draft.with(StirExtension.SCT_LIST, Sct.listToDer(scts)).sign(issuer, issuerKey);
    }

    public Holder entity(String number) {
        return entity(number, VettedClaims.NONE);
    }

    public Holder entity(String number, VettedClaims vetted) {
        return entity("holder-of-" + number, number, vetted, vetted.constraints());
    }

    public Holder entity(String id, String number, VettedClaims vetted, ClaimConstraints constraints) {
        SoftwareKey key = SoftwareKey.generate();
        CertificateDraft draft = draft("SERIALNUMBER=" + id, key, numbers(number))
                .with(StirExtension.ENHANCED_CLAIM_CONSTRAINTS, constraints.der());
        return new Holder(key, List.of(logged(draft, NOW, logKey), issuer), X5U, vetted);
    }

    public Holder carrier(String spc) {
        SoftwareKey key = SoftwareKey.generate();
        List<Certificate> chain = List.of(
                draft("O=Example Telecom,CN=SHAKEN " + spc, key, TnAuthList.ofSpc(spc))
                        .sign(issuer, issuerKey),
                issuer);
        URI x5u = URI.create("https://carrier.example/" + spc + ".pem");
        repository.chains.put(x5u.toString(), chain);
        return new Holder(key, chain, x5u, VettedClaims.NONE);
    }

    public CallVerifier verifier(VerifierPolicy.Builder policy) {
        return new CallVerifier(
                TrustAnchors.of(List.of(root), List.of(logKey.publicKey()), Revocations.NONE),
                policy.build(),
                repository,
                CLOCK);
    }

    public Verdict verify(VerificationRequest.Builder request) {
        return verify(VerifierPolicy.builder(), request);
    }

    public Verdict verify(VerifierPolicy.Builder policy, VerificationRequest.Builder request) {
        return verifier(policy).verify(request.build()).join();
    }

    /** A call from Alice to Bob. */
    public static VerificationRequest.Builder call(String... identities) {
        return VerificationRequest.of(ALICE, BOB, List.of(identities));
    }

    /** The reason of each token, or "valid". */
    public static List<String> reasons(Verdict verdict) {
        return verdict.passports().stream()
                .map(passport ->
                        passport.reason() == null ? "valid" : passport.reason().toString())
                .toList();
    }
}
