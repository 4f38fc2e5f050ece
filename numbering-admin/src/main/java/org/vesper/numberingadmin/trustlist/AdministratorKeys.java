package org.vesper.numberingadmin.trustlist;

import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.vesper.platform.custody.KeyVault;
import org.vesper.platform.trust.IssuerKeys;
import org.vesper.stir.crypto.SigningKey;
import org.vesper.stir.crypto.VerifyingKey;

/** Gives the key for the administrator's events. */
@Singleton
class AdministratorKeys implements IssuerKeys {
    private final KeyVault vault;

    AdministratorKeys(KeyVault vault) {
        this.vault = vault;
    }

    @Override
    public Optional<SigningKey> newestAmong(String issuer, List<VerifyingKey> listed) {
        return Optional.of(AdministratorKey.newest().open(vault)).filter(key -> listed.contains(key.publicKey()));
    }
}
