package org.vesper.platform.store;

import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.vesper.platform.custody.MasterKey;
import org.vesper.stir.encoding.Bytes;

/** Gives a service the key under which its secrets are stored. Without a usable one it does not start. */
class Custody {
    @Produces
    @Startup
    @Singleton
    MasterKey masterKey(@ConfigProperty(name = "vesper.master-key") String secret) {
        return new MasterKey(Bytes.fromBase64(secret));
    }
}
