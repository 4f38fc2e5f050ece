package org.vesper.e2e.lifecycle.real;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.bouncycastle.asn1.x509.CRLReason;
import org.vesper.e2e.lifecycle.model.OwnCertificate;
import org.vesper.e2e.participants.AcmeClient;
import org.vesper.e2e.participants.Switch;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.transparency.LoggedCertificate;

/** The certificates whose keys the test holds, and the administrator's power over any certificate. */
public final class RealCertificates {
    private record Held(SoftwareKey key, List<Certificate> chain) {}

    private final AcmeClient acme = new AcmeClient();
    private final RealNumbers numbers;
    private final RealVettings vettings;
    private final Patience patience;
    private final Map<OwnCertificate, Held> held = new ConcurrentHashMap<>();

    RealCertificates(RealNumbers numbers, RealVettings vettings, Patience patience) {
        this.numbers = numbers;
        this.vettings = vettings;
        this.patience = patience;
    }

    public void obtain(OwnCertificate certificate) {
        SoftwareKey key = SoftwareKey.generate();
        List<Certificate> chain = acme.issue(
                numbers.customer(certificate.entity, certificate.number),
                certificate.vetting.map(vettings::of).orElse(null),
                key);
        held.put(certificate, new Held(key, chain));
    }

    /** For a certificate that the services ought to refuse. If they issue it, its calls are judged. */
    public void tryToObtain(OwnCertificate certificate) {
        try {
            obtain(certificate);
        } catch (AssertionError refused) {
            // Then there is nothing to call with.
        }
    }

    /** With all the claims of its vetting, whatever has become of it. Empty while it is not issued. */
    public Optional<List<String>> sign(OwnCertificate certificate) {
        ObjectNode claims = certificate.vetting.map(vettings::claims).orElseGet(Json::object);
        return Optional.ofNullable(held.get(certificate))
                .map(own -> Switch.forge(own.key(), own.chain(), numbers.number(certificate.number), claims));
    }

    public void revoke(OwnCertificate certificate, boolean byHolder, boolean stolen) {
        Certificate leaf = held.get(certificate).chain().get(0);
        if (byHolder) {
            acme.revoke(leaf, stolen ? CRLReason.keyCompromise : CRLReason.superseded)
                    .statusCode(200);
        } else {
            orderRevoked(() -> leaf, stolen);
        }
    }

    /** The administrator knows a certificate only once it has seen it in a log. */
    public void orderRevoked(Supplier<Certificate> leaf, boolean stolen) {
        ObjectNode order = Json.object().put("reason", "It was misissued.").put("keyCompromised", stolen);
        patience.run(() -> RealAuthorities.administrator()
                .post("/v1/certificates/" + LoggedCertificate.idOf(leaf.get()).hex() + "/revocation", order));
    }
}
