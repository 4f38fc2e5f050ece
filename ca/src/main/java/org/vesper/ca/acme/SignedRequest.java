package org.vesper.ca.acme;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.Json;

/**
 * An ACME request whose nonce, URL and signature hold.
 *
 * @param account null for a request that carries its key, as only {@code newAccount} and {@code revokeCert} may
 */
public record SignedRequest(AccountKey key, @Nullable Account account, Bytes payload) {
    public Account signer() {
        return requireNonNull(account);
    }

    /** A POST-as-GET has no payload. */
    public boolean isRead() {
        return payload.length() == 0;
    }

    public void requireRead() {
        if (!isRead()) {
            throw AcmeProblem.Type.MALFORMED.because("This resource can only be read, with an empty payload.");
        }
    }

    public <T> T read(Class<T> type) {
        return Json.read(payload, type);
    }
}
