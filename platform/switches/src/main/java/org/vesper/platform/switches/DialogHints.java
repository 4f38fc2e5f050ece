package org.vesper.platform.switches;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.QueryParam;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.sip.SipCall;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.Direction;

/** What a switch remembers of a dialog, for a message whose own headers no longer say it. */
public record DialogHints(
        @QueryParam("orig") @Nullable String orig,
        @QueryParam("dest") @Nullable String dest,
        @QueryParam("direction") @DefaultValue("forward") String direction) {
    public static final String MESSAGE_SIP = "message/sip";

    public Direction way() {
        return Fields.choice("direction", direction, Direction.class);
    }

    public SipCall applyTo(SipCall call, SipCall.Dialect dialect) {
        return call.between(number("orig", orig, dialect), number("dest", dest, dialect));
    }

    public static Optional<Address> number(String name, @Nullable String text, SipCall.Dialect dialect) {
        // A plus sign that the switch did not escape arrives as a space.
        return Optional.ofNullable(text).filter(given -> !given.isEmpty()).map(given -> {
            Address address = Address.parse(given.replaceFirst("^ ", "+"), dialect.plan());
            if (address.number() == null && address.uri() == null) {
                throw Refusal.invalid(name, name + " must be a telephone number or a SIP URI.");
            }
            return address;
        });
    }
}
