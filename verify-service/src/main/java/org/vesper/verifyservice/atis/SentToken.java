package org.vesper.verifyservice.atis;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import java.util.function.Supplier;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.IdentityHeader;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;

/**
 * An Identity header of a request. It is read only on demand, as far as it can be, and nothing in it is verified.
 *
 * @param inPlaceOfShaken whether it came in the member that Ms keeps for the {@code shaken} token
 */
record SentToken(String identity, boolean inPlaceOfShaken) {

    /** Ms demands a type, and has no name for the base type, or for that of a token which cannot be read. */
    String ppt() {
        return readable(() -> Optional.of(
                        Optional.ofNullable(Passport.parse(identity).ppt()).orElse("base")))
                .or(() -> readable(
                        () -> Optional.ofNullable(IdentityHeader.parse(identity).ppt())))
                .or(() -> Optional.ofNullable(inPlaceOfShaken ? PassportType.SHAKEN.ppt() : null))
                .orElse("unknown");
    }

    boolean is(PassportType type) {
        return type.isNamedBy(ppt());
    }

    ObjectNode claims() {
        return readable(() -> Optional.of(Passport.parse(identity).claims())).orElseGet(Json::object);
    }

    private static <T> Optional<T> readable(Supplier<Optional<T>> reading) {
        try {
            return reading.get();
        } catch (UnreadableException e) {
            return Optional.empty();
        }
    }
}
