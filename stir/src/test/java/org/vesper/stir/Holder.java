package org.vesper.stir;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.util.List;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.constraint.VettedClaims;
import org.vesper.stir.crypto.Jws;
import org.vesper.stir.crypto.SoftwareKey;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallSigner;
import org.vesper.stir.sign.CallToSign;
import org.vesper.stir.sign.SigningRefusedException;

/** Whoever holds a key and its certificate, and may sign honestly or not. */
public record Holder(SoftwareKey key, List<Certificate> chain, URI x5u, VettedClaims vetted) {
    public CallSigner signer() {
        return new CallSigner(key, chain, x5u, vetted, TestPki.CLOCK);
    }

    public String sign(CallToSign call, Assertion assertion) throws SigningRefusedException {
        return signer().sign(call, assertion).toString();
    }

    /** Signs a call from Alice to Bob, with the holder's vetted claims. */
    public String sign(Assertion assertion) throws SigningRefusedException {
        return sign(CallToSign.between(TestPki.ALICE, TestPki.BOB).with(vetted.onTheWire()), assertion);
    }

    /** Signs past the signer's checks: a call from Alice to Bob with these members added or replaced. */
    public String forge(String header, String claims) {
        ObjectNode jose = Json.object().put("typ", "passport").put("x5u", x5u.toString());
        chain.forEach(certificate ->
                jose.withArrayProperty("x5c").add(certificate.der().base64()));
        ObjectNode payload = TestPki.json(
                        "{'orig':{'tn':'" + TestPki.ALICE + "'},'dest':{'tn':['" + TestPki.BOB + "']}}")
                .put("iat", TestPki.NOW.getEpochSecond());
        jose.setAll(TestPki.json(header));
        payload.setAll(TestPki.json(claims));
        jose.properties().removeIf(member -> member.getValue().isNull());
        return Jws.sign(jose, payload, key);
    }
}
