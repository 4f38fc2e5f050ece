package org.vesper.platform.inspection;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.stream.Stream;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.encoding.UnreadableException;
import org.vesper.stir.passport.PassportType;
import org.vesper.stir.verify.Retargeted;
import org.vesper.stir.verify.VerificationRequest;

/** The verification request of ATIS-1000082 and of 3GPP's Ms, as an SBC logs it. */
final class AtisForm {
    static final String WRAPPER = "verificationRequest";

    private AtisForm() {}

    static VerificationRequest read(JsonNode members) {
        List<String> identities = Stream.of("identity", "identityHeader", "identityHeaders")
                .flatMap(name -> texts(members.path(name)))
                .distinct()
                .toList();
        if (identities.isEmpty()) {
            throw new UnreadableException("the " + WRAPPER + " has no identity or identityHeader");
        }
        boolean diverted = identities.stream()
                .flatMap(identity -> FoundCall.decode(identity).stream())
                .anyMatch(passport -> PassportType.DIV.isNamedBy(passport.ppt()));
        // In Ms, to is what was dialled and dest is where the call is going now. Without a div token, either passes.
        boolean hasDest = members.hasNonNull(ClaimName.DEST);
        VerificationRequest.Builder request = VerificationRequest.of(
                address(members, "from"), address(members, hasDest ? ClaimName.DEST : "to"), identities);
        if (hasDest && members.hasNonNull("to") && !diverted) {
            request.to(address(members, "to")).retargeted(Retargeted.PASS);
        }
        return request.build();
    }

    private static String address(JsonNode members, String name) {
        return texts(members.path(name))
                .findFirst()
                .orElseThrow(() ->
                        new UnreadableException("the " + WRAPPER + " has no telephone number as a string in " + name));
    }

    /** Vendors write a value bare, under {@code tn} or {@code uri}, and in arrays at either level. */
    private static Stream<String> texts(JsonNode value) {
        if (value.isArray()) {
            return value.valueStream().flatMap(AtisForm::texts);
        } else if (value.isObject()) {
            return Stream.of(Member.TN, Member.URI).map(value::path).flatMap(AtisForm::texts);
        }
        return Stream.ofNullable(value.textValue());
    }
}
