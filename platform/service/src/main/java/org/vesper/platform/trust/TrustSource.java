package org.vesper.platform.trust;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Function;
import org.vesper.stir.trust.TokenRefusedException;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/** Where a service gets the trust list. */
public interface TrustSource {
    /** The list at hand, which may have expired. */
    Optional<TrustList> held();

    /** The list after asking the administrator once more, for when the one at hand would refuse something. */
    TrustList latest();

    /** The list in force. Without one, nothing can be decided and the request gets a 503. */
    TrustList current();

    /** False if the last attempt to fetch the list failed, so that a newer one may exist. */
    default boolean isUpToDate() {
        return true;
    }

    /** Looks in the current list and, if that fails, in the latest: an entry may be newer than the last poll. */
    default <T> Optional<T> find(Function<TrustList, Optional<T>> lookup) {
        return lookup.apply(current()).or(() -> lookup.apply(latest()));
    }

    default ValidToken validate(String type, String token, Instant now) throws TokenRefusedException {
        try {
            return new TokenValidator(current(), now).validate(type, token);
        } catch (TokenRefusedException unused) {
            return new TokenValidator(latest(), now).validate(type, token);
        }
    }
}
