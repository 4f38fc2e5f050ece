package org.vesper.platform.inspection;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.vesper.sip.NameAddress;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;

/**
 * The two ends of a call, for a person. A number has a plus sign only if it came with one or the dialling plan gave it its
 * country code. Before a national number, the sign would turn Atlanta's 404 into Romania's +40.
 */
public record Parties(String orig, String dest) {
    private static final Pattern PLUS = Pattern.compile("\\+|%2[Bb]");

    static Parties of(String orig, String dest, DiallingPlan plan) {
        return new Parties(
                shown(Address.parse(orig, plan), List.of(orig), plan),
                shown(Address.parse(dest, plan), List.of(dest), plan));
    }

    static Parties of(SipCall call, DiallingPlan plan) {
        SipMessage message = call.message();
        List<String> written = Stream.concat(
                        Stream.of(message.target(), message.only("From"), message.only("To")),
                        message.isResponse()
                                ? Stream.empty()
                                : message.addresses(SipCall.ASSERTED_IDENTITY).stream()
                                        .map(NameAddress::uri))
                .toList();
        return new Parties(shown(call.orig(), written, plan), shown(call.dest(), written, plan));
    }

    private static String shown(Address address, List<String> written, DiallingPlan plan) {
        String number = address.number();
        if (number == null) {
            return address.toString();
        }
        // With the sign spelt as digits, the digits as written differ from the number in just those two cases.
        boolean international = written.stream()
                .filter(text -> number.equals(Address.parse(text, plan).number()))
                .map(text -> Address.parse(PLUS.matcher(text).replaceAll("00")))
                .anyMatch(literal -> !number.equals(literal.number()));
        return international ? "+" + number : number;
    }
}
