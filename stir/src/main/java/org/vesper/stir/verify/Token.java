package org.vesper.stir.verify;

import org.vesper.stir.number.Address;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;

/** A well-formed, fresh token for this caller, whose certificate and signature are still to be checked. */
record Token(Passport passport, PassportType type, BaseClaims base) {
    boolean isThirdParty() {
        return type == PassportType.RCD && passport.claims().has("iss");
    }

    /** Whether it proves the party who sent the message. */
    boolean isFirstParty() {
        return type != PassportType.DIV && type != PassportType.RPH && !isThirdParty();
    }

    /** The number that a {@code div} token's call was diverted from. */
    Address divertedFrom(Call call) {
        return BaseClaims.identity(passport.claims().path("div"), call::number).orElseThrow();
    }
}
