package org.vesper.platform.store;

import io.smallrye.config.ConfigMapping;
import java.util.Optional;

/** The key under which a service keeps its secrets. */
@ConfigMapping(prefix = "vesper")
interface MasterKeyConfig {
    /** 32 random bytes in base64, under which the secrets in its database are encrypted. */
    String masterKey();

    /** The key that {@link #masterKey} replaces. */
    Optional<String> formerMasterKey();
}
