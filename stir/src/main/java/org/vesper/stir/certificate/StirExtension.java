package org.vesper.stir.certificate;

import org.bouncycastle.asn1.ASN1ObjectIdentifier;

/** The X.509 extensions of STIR (RFC 8226, RFC 9118) and of certificate transparency (RFC 6962). */
public enum StirExtension {
    TN_AUTH_LIST("1.3.6.1.5.5.7.1.26"),
    CLAIM_CONSTRAINTS("1.3.6.1.5.5.7.1.27"),
    ENHANCED_CLAIM_CONSTRAINTS("1.3.6.1.5.5.7.1.33"),
    SCT_LIST("1.3.6.1.4.1.11129.2.4.2"),
    PRECERTIFICATE_POISON("1.3.6.1.4.1.11129.2.4.3");

    private final String oid;

    StirExtension(String oid) {
        this.oid = oid;
    }

    public ASN1ObjectIdentifier oid() {
        return new ASN1ObjectIdentifier(oid);
    }
}
