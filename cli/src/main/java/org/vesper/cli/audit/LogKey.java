package org.vesper.cli.audit;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.X509EncodedKeySpec;
import java.util.List;
import java.util.function.Predicate;
import org.bouncycastle.asn1.pkcs.PKCSObjectIdentifiers;
import org.bouncycastle.asn1.x509.SubjectPublicKeyInfo;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.crypto.VerifyingKey;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Der;
import org.vesper.stir.encoding.Pem;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.transparency.TreeHead;

/** A log's key, of either kind that RFC 6962 section 2.1.4 allows. */
record LogKey(Bytes id, Predicate<TreeHead> signed) {
    static LogKey read(Bytes file) {
        List<Bytes> keys = Pem.readOrDer("PUBLIC KEY", file);
        if (keys.size() != 1) {
            throw new UnreadableException(
                    "it must hold one PEM block that starts with -----BEGIN PUBLIC KEY-----, and has " + keys.size());
        }
        Bytes der = keys.get(0);
        if (!Der.read("the public key", der, SubjectPublicKeyInfo::getInstance)
                .getAlgorithm()
                .getAlgorithm()
                .equals(PKCSObjectIdentifiers.rsaEncryption)) {
            VerifyingKey key = VerifyingKey.fromDer(der);
            return new LogKey(key.id(), head -> head.verifies(key));
        }
        try {
            RSAPublicKey key =
                    (RSAPublicKey) KeyFactory.getInstance("RSA").generatePublic(new X509EncodedKeySpec(der.toArray()));
            return new LogKey(Hash.sha256(der), head -> head.verifies(key));
        } catch (GeneralSecurityException e) {
            throw new UnreadableException("the RSA key is unreadable", e);
        }
    }
}
