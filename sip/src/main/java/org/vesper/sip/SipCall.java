package org.vesper.sip;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.BaseClaims;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.verify.VerificationRequest;

/**
 * The call that a SIP message belongs to. In both directions {@code orig} is who placed it.
 *
 * @param dest where the call is going now
 * @param addressee whom the caller dialled, which differs once a network has forwarded or translated the call
 * @param fingerprints null if the SDP is not at hand
 * @param plan by which the numbers were read
 */
public record SipCall(
        SipMessage message,
        Address orig,
        Address dest,
        Address addressee,
        @Nullable List<String> fingerprints,
        DiallingPlan plan) {
    public static final String ASSERTED_IDENTITY = "P-Asserted-Identity";
    public static final String IDENTITY = "Identity";

    /** Where the caller's number is looked for first. */
    public enum CallerOrder {
        ASSERTED,
        FROM
    }

    /** How one switch writes its messages. */
    public record Dialect(CallerOrder order, DiallingPlan plan) {
        public static final Dialect USUAL = new Dialect(CallerOrder.ASSERTED, DiallingPlan.NONE);
    }

    public static SipCall of(SipMessage message, Dialect dialect, Direction direction) {
        Address from = NameAddress.parse(message.only("From")).address(dialect.plan());
        NameAddress to = NameAddress.parse(message.only("To"));
        Address addressee = to.address(dialect.plan());
        List<String> fingerprints = SessionDescriptions.fingerprints(message);
        if (message.isResponse()) {
            return new SipCall(message, from, addressee, addressee, fingerprints, dialect.plan());
        }
        Address sender = dialect.order() == CallerOrder.FROM && from.number() != null
                ? from
                : assertedNumber(message, dialect.plan()).orElse(from);
        if (direction == Direction.BACKWARD) {
            return new SipCall(message, addressee, sender, sender, fingerprints, dialect.plan());
        }
        return new SipCall(message, sender, targetOf(message, dialect.plan()), addressee, fingerprints, dialect.plan());
    }

    /** Whether a request is for the emergency services. It never fails, so it can be asked of one that is faulty. */
    public static boolean isEmergency(SipMessage request, DiallingPlan plan) {
        try {
            return plan.isEmergency(targetOf(request, plan));
        } catch (UnreadableException e) {
            return plan.isEmergency(Address.parse(request.target(), plan));
        }
    }

    /** Where a request is going. Within a dialog, and toward a registered phone, only To still has the number. */
    private static Address targetOf(SipMessage request, DiallingPlan plan) {
        NameAddress to = NameAddress.parse(request.only("To"));
        Address target = Address.parse(request.target(), plan);
        return to.parameter("tag").isEmpty() && canBeDialled(target) ? target : to.address(plan);
    }

    private static boolean canBeDialled(Address address) {
        return address.number() != null || DiallingPlan.NONE.isEmergency(address);
    }

    /** RFC 3325 allows two, and a signer may have taken either. So it is the first that a token names, if one does. */
    private static Optional<Address> assertedNumber(SipMessage message, DiallingPlan plan) {
        List<Address> numbers = message.addresses(ASSERTED_IDENTITY).stream()
                .map(each -> each.address(plan))
                .filter(address -> address.number() != null)
                .toList();
        List<Address> named = numbers.size() < 2
                ? List.of()
                : message.values(IDENTITY).stream()
                        .flatMap(identity -> callerIn(identity, plan))
                        .toList();
        return Stream.concat(
                        numbers.stream().filter(number -> named.stream().anyMatch(number::sameAs)), numbers.stream())
                .findFirst();
    }

    private static Stream<Address> callerIn(String identity, DiallingPlan plan) {
        try {
            JsonNode orig = Passport.parse(identity).claims().path(ClaimName.ORIG);
            return Stream.of(DiallingPlan.NONE, plan)
                    .flatMap(reading -> BaseClaims.identity(orig, tn -> Address.parse(tn, reading)).stream());
        } catch (UnreadableException e) {
            return Stream.empty();
        }
    }

    /** The form in which the engine reads an address back as it is: a plus sign keeps a dialling plan off a number. */
    public static String text(Address address) {
        return address.number() != null ? "+" + address.number() : requireNonNullElse(address.uri(), "");
    }

    /** Like {@link #text}, but a national number that no plan could place stays as the message has it. */
    public String shown(Address address) {
        String number = address.number();
        return number != null && DiallingPlan.looksNational(number) && hasWithoutPlusSign(number)
                ? number
                : text(address);
    }

    private boolean hasWithoutPlusSign(String number) {
        Stream<String> headers = Stream.concat(
                        Stream.of("From", "To").map(name -> NameAddress.parse(message.only(name))),
                        message.isResponse() ? Stream.empty() : message.addresses(ASSERTED_IDENTITY).stream())
                .map(NameAddress::uri);
        // The parameters of a national number may name its context, which has a plus sign.
        return Stream.concat(Stream.of(message.target()), headers)
                .map(uri -> uri.replaceFirst("(?s)[;@].*", uri.contains("@") ? "@host" : ""))
                .anyMatch(uri -> !DiallingPlan.hasPlusSign(uri)
                        && number.equals(Address.parse(uri).number())
                        // Or the engine would complete these digits, and judge another number than the one that is
                        // marked.
                        && number.equals(Address.parse(uri, plan).number()));
    }

    /** The call as a signer takes it: to the party in To (RFC 8224 section 4.1), and not to a routing prefix. */
    public SipCall asDialled() {
        return canBeDialled(addressee) ? new SipCall(message, orig, addressee, addressee, fingerprints, plan) : this;
    }

    /** For a switch that changes the media, so that the fingerprints here are not those that the far side sees. */
    public SipCall withoutMediaKeys() {
        return new SipCall(message, orig, dest, addressee, null, plan);
    }

    /** With the two ends that a switch remembers from the start of the dialog, where it gives them. */
    public SipCall between(Optional<Address> caller, Optional<Address> callee) {
        return new SipCall(message, caller.orElse(orig), callee.orElse(dest), addressee, fingerprints, plan);
    }

    public boolean isInDialog() {
        return !message.isResponse()
                && NameAddress.parse(message.only("To")).parameter("tag").isPresent();
    }

    /** A caller who withholds the number (RFC 3323) would be given away by the name and the logo. */
    public boolean isPrivate() {
        return message.values("Privacy").stream().anyMatch(value -> !value.equalsIgnoreCase("none"))
                || (!message.isResponse()
                        && NameAddress.parse(message.only("From"))
                                .uri()
                                .toLowerCase(Locale.ROOT)
                                .contains("anonymous"));
    }

    /** The Identity header values, each compact one rebuilt. */
    public List<String> identities() {
        CompactForm compact = new CompactForm(
                orig,
                isInDialog() ? dest : addressee,
                message.values("Date").stream().findFirst(),
                NameAddress.parse(message.only("From")).displayName(),
                Marks.callInfo(message)
                        .flatMap(info -> info.parameter("call-reason").stream())
                        .findFirst(),
                requireNonNullElse(fingerprints, List.of()));
        return message.values(IDENTITY).stream().map(compact::expand).toList();
    }

    public VerificationRequest.Builder toRequest() {
        VerificationRequest.Builder request = VerificationRequest.of(shown(orig), shown(dest), identities());
        if (!message.isResponse() && !addressee.sameAs(dest)) {
            request.to(shown(addressee));
        }
        if (message.isResponse()) {
            request.response(message.status());
        }
        if (fingerprints != null) {
            request.fingerprints(fingerprints);
        }
        boolean bodiless = message.contentLength().orElse(1) == 0;
        if (bodiless
                && message.method().equals("INVITE")
                && message.values("Require").stream().anyMatch(tags -> tags.contains("100rel"))) {
            request.medialess();
        }
        return request;
    }
}
