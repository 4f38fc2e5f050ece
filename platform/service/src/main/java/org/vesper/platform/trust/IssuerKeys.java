package org.vesper.platform.trust;

import java.util.List;
import java.util.Optional;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;

/** The private keys of the participants that a service signs for. A service that sends events has one such bean. */
public interface IssuerKeys {
    /** The newest of the issuer's keys that is among those listed. It needs a transaction. */
    Optional<SigningKey> newestAmong(String issuer, List<VerifyingKey> listed);
}
