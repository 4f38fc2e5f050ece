package org.vesper.stir.transparency;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.bouncycastle.asn1.ASN1OctetString;
import org.bouncycastle.asn1.DEROctetString;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.certificate.StirExtension;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.UnreadableException;

/**
 * A signed certificate timestamp, with the JSON names of RFC 6962 section 4.1.
 *
 * @param timestamp milliseconds since the epoch
 * @param signature the whole DigitallySigned structure
 */
public record Sct(
        @JsonProperty("sct_version") int version, Bytes id, long timestamp, Bytes extensions, Bytes signature) {
    /** How far a log's clock may be ahead of ours. */
    public static final Duration CLOCK_SKEW = Duration.ofSeconds(60);

    private static final int V1 = 0;

    public Sct {
        if (version != V1 || id.length() != Hash.SHA_256.length() || timestamp < 0) {
            throw new UnreadableException("an SCT has version 0, a log id of 32 bytes and a time after 1970");
        }
    }

    public static Sct sign(LogEntry entry, long timestamp, SigningKey key) {
        return new Sct(
                V1,
                key.publicKey().id(),
                timestamp,
                Bytes.EMPTY,
                LogSignature.sign(entry.leaf(timestamp, Bytes.EMPTY), key));
    }

    /** The SCTs in a certificate; none if it lacks the extension. */
    public static List<Sct> embeddedIn(Certificate certificate) {
        return certificate
                .extension(StirExtension.SCT_LIST)
                .map(Sct::listFromDer)
                .orElse(List.of());
    }

    /** Reads the extension of section 3.3. SCTs of a later version are passed over, which is why each has a length. */
    public static List<Sct> listFromDer(Bytes der) {
        TlsReader outer = new TlsReader(Der.read(
                "the SCT list",
                der,
                value -> Bytes.of(ASN1OctetString.getInstance(value).getOctets())));
        TlsReader list = new TlsReader(outer.vector(2));
        outer.end();
        List<Sct> scts = new ArrayList<>();
        while (list.hasMore()) {
            TlsReader in = new TlsReader(list.vector(2));
            if (in.number(1) == V1) {
                scts.add(new Sct(
                        V1,
                        in.fixed(32),
                        in.number(8),
                        in.vector(2),
                        new TlsWriter()
                                .fixed(in.fixed(2))
                                .vector(2, in.vector(2))
                                .bytes()));
                in.end();
            }
        }
        return scts;
    }

    public static Bytes listToDer(List<Sct> scts) {
        TlsWriter list = new TlsWriter();
        for (Sct sct : scts) {
            list.vector(
                    2,
                    new TlsWriter()
                            .number(1, V1)
                            .fixed(sct.id)
                            .number(8, sct.timestamp)
                            .vector(2, sct.extensions)
                            .fixed(sct.signature)
                            .bytes());
        }
        return Der.write(new DEROctetString(
                new TlsWriter().vector(2, list.bytes()).bytes().toArray()));
    }

    public boolean verifies(LogEntry entry, VerifyingKey logKey) {
        return id.equals(logKey.id()) && LogSignature.verifies(entry.leaf(timestamp, extensions), signature, logKey);
    }
}
