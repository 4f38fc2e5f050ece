package org.vesper.ca.issuer;

import java.net.URI;
import org.vesper.stir.certificate.Certificate;
import org.vesper.stir.crypto.SigningKey;

/** An issuing CA that its root has certified. */
public record Issuer(String id, Certificate certificate, SigningKey key, URI crl) {}
