package org.vesper.authservice.sip;

import static java.util.Objects.requireNonNullElse;

import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.call.ClaimChoice;
import org.vesper.authservice.call.GivenOrigid;
import org.vesper.authservice.call.Signing;
import org.vesper.authservice.policy.Attestation;
import org.vesper.sip.HeaderChanges;
import org.vesper.sip.Marks;
import org.vesper.sip.SipCall;
import org.vesper.stir.encoding.Json;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.number.Address;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.MediaKey;
import org.vesper.stir.passport.Passport;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.sign.Assertion;
import org.vesper.stir.sign.CallToSign;

/** Decides from a whole SIP message which tokens it gets. */
final class SipSigning {
    /** The JDK's formatter for RFC 1123 drops the zero from a day of one digit, which SIP demands. */
    private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern(
                    "EEE, dd MMM yyyy HH:mm:ss 'GMT'", Locale.US)
            .withZone(ZoneOffset.UTC);

    private final Signing signing;
    private final SipCall sip;
    private final CallToSign call;
    private final ClaimChoice claims;
    private final @Nullable String origid;

    SipSigning(Signing signing, SipCall sip, ClaimChoice claims, boolean believesOriginationId) {
        this.origid = valuesOf(sip, Marks.ORIGINATION, Marks.P_ORIGINATION)
                .filter(given -> believesOriginationId && GivenOrigid.isUsable(given))
                .findFirst()
                .orElse(null);
        this.signing = signing;
        this.sip = sip;
        this.call = new CallToSign(
                sip.orig(),
                List.of(sip.dest()),
                MediaKey.of(requireNonNullElse(sip.fingerprints(), List.of())),
                Json.object());
        this.claims = claims;
    }

    List<String> request(Direction direction) {
        if (direction == Direction.BACKWARD) {
            return List.of(signing.requestingBackward(call, claims));
        }
        // A call in transit is attested by the carrier where it began, and by no other.
        if (sip.message().values(SipCall.IDENTITY).stream().anyMatch(SipSigning::isShaken)) {
            return List.of();
        }
        Optional<Attestation> lowered = valuesOf(sip, Marks.ATTESTATION, Marks.P_ATTESTATION)
                .flatMap(given -> Stream.of(Attestation.B, Attestation.C)
                        .filter(level -> level.name().equalsIgnoreCase(given)))
                .max(Comparator.naturalOrder());
        if (lowered.isPresent()) {
            return List.of(signing.attestingAtMost(call, lowered.get(), origid));
        }
        // Within a dialog the far side knows one signer, and would refuse the other's token.
        boolean asPersona = !signing.hasCarrierCertificate()
                || ((sip.isInDialog() || !signing.canAttest()) && signing.hasPersona(call.orig()));
        return asPersona ? List.of(signing.calling(call, claims)) : signing.attesting(call, claims, null, origid);
    }

    /** Only on the switch's word. Taken from the message, it would make any replayed token good for another number. */
    List<String> diversion(Address from) {
        String diversion = signing.diverting(call, new Assertion.Diverting(from));
        if (!sip.message().values(SipCall.IDENTITY).isEmpty()) {
            return List.of(diversion);
        }
        // A div token never goes alone (RFC 8946 section 4.1). The call came from elsewhere unsigned, as to a gateway.
        CallToSign asReceived = new CallToSign(call.orig(), List.of(from), call.mediaKeys(), call.claims());
        return List.of(signing.attestingAtMost(asReceived, Attestation.C, origid), diversion);
    }

    List<String> response(List<String> requestIdentities) {
        return signing.answering(call, claims, sip.message().status(), requestIdentities);
    }

    /** RFC 8224 section 6.1 has the signer add a Date where there is none. */
    HeaderChanges changes(List<String> identities) {
        boolean dated = identities.isEmpty() || !sip.message().values("Date").isEmpty();
        return Marks.removalForSigning(sip.message())
                .adding("Date", dated ? List.of() : List.of(DATE.format(signing.iat())))
                .adding(SipCall.IDENTITY, identities);
    }

    private static Stream<String> valuesOf(SipCall sip, String name, String otherName) {
        return Stream.of(name, otherName)
                .flatMap(each -> sip.message().values(each).stream())
                .map(value -> value.replaceAll("^\"|\"$", ""));
    }

    private static boolean isShaken(String identity) {
        try {
            return PassportType.SHAKEN.isNamedBy(Passport.parse(identity).ppt());
        } catch (UnreadableException e) {
            return false;
        }
    }
}
