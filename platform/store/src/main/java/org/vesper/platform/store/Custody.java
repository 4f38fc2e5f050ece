package org.vesper.platform.store;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.nio.file.Path;
import java.util.Optional;
import org.vesper.platform.custody.KeyVault;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.custody.Pkcs11Vault;

/** Gives a service the key under which its secrets are stored. Without a usable one it does not start. */
class Custody {
    @Produces
    @Singleton
    MasterKey masterKey(MasterKeys keys) {
        return keys.masterKey();
    }

    @Produces
    @Singleton
    KeyVault vault(MasterKey masterKey, Pkcs11Config hsm) {
        Optional<Path> library = hsm.library();
        Optional<String> pin = hsm.pin();
        if (library.isPresent() != pin.isPresent()) {
            throw new IllegalStateException("vesper.pkcs11.library and vesper.pkcs11.pin need each other");
        }
        KeyVault sealed = KeyVault.sealedUnder(masterKey);
        return library.isEmpty()
                ? sealed
                : new Pkcs11Vault(library.get(), hsm.slot().orElse(null), pin.orElseThrow(), sealed);
    }
}
