package org.vesper.verifyservice.page;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.inspection.FoundCall;
import org.vesper.platform.page.Formats;
import org.vesper.sip.SipCall;
import org.vesper.stir.constraint.ClaimName;
import org.vesper.stir.constraint.ClaimName.Member;
import org.vesper.stir.constraint.ClaimVerdict;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.passport.Message;
import org.vesper.stir.verify.LinkedContent;
import org.vesper.stir.verify.PassportVerdict;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.verifyservice.call.VettedData;

/**
 * The other party as a phone would show it, which is by vetted data alone, and beside it all that was said of that party.
 *
 * @param number null if it is withheld
 * @param logo only once it has been found to be the picture that was vetted
 */
public record Screen(
        @Nullable String number,
        @Nullable String name,
        @Nullable String reason,
        @Nullable Bytes logo,
        List<Said> vetted,
        List<Said> unvetted) {
    /** One value. It has no text if it is private. */
    public record Said(String name, String status, @Nullable String text) {}

    static Screen of(FoundCall found, Verdict verdict) {
        VerificationRequest request = found.request();
        boolean fromCallee = request.message() == Message.RESPONSE || request.direction() == Direction.BACKWARD;
        String party = fromCallee ? found.parties().dest() : found.parties().orig();
        String connected = verdict.connected();
        String number = connected == null || party.equals("+" + connected) ? party : connected;
        boolean withheld = found.sip().filter(SipCall::isPrivate).isPresent();
        Optional<VettedData> shown = VettedData.of(verdict).filter(data -> !withheld);
        Map<Boolean, List<Said>> said = Stream.concat(
                        verdict.passports().stream().flatMap(Screen::saidBy),
                        found.sip().stream().flatMap(Screen::displayNames))
                .collect(Collectors.partitioningBy(value -> value.status().equals("vetted")));
        return new Screen(
                withheld ? null : number,
                shown.flatMap(data -> data.member(ClaimName.RCD, Member.NAM))
                        .map(JsonNode::asText)
                        .orElse(null),
                shown.flatMap(data -> data.claim(ClaimName.CRN))
                        .map(JsonNode::asText)
                        .orElse(null),
                shown.flatMap(data -> data.member(ClaimName.RCD, Member.ICN))
                        .flatMap(icon -> picture(icon.asText(), verdict))
                        .orElse(null),
                requireNonNull(said.get(true)),
                requireNonNull(said.get(false)));
    }

    private static Stream<Said> saidBy(PassportVerdict passport) {
        String speaker = passport.iss() == null ? "" : ", from " + passport.iss();
        return Stream.concat(
                requireNonNullElse(passport.claims(), Map.<String, ClaimVerdict>of()).entrySet().stream()
                        .map(claim -> new Said(
                                claim.getKey() + speaker,
                                Formats.word(claim.getValue().status()),
                                Optional.ofNullable(claim.getValue().value())
                                        .map(Formats::plain)
                                        .orElse(null))),
                requireNonNullElse(passport.content(), Map.<String, LinkedContent>of()).entrySet().stream()
                        .map(content -> new Said(
                                "The content of " + content.getKey(),
                                Formats.word(content.getValue().status()),
                                requireNonNullElse(content.getValue().detail(), "It matches its digest."))));
    }

    private static Stream<Said> displayNames(SipCall call) {
        return Stream.of(call.message().isResponse() ? "To" : "From", SipCall.ASSERTED_IDENTITY)
                .flatMap(header -> call.message().addresses(header).stream()
                        .filter(address -> !address.displayName().isEmpty())
                        .map(address -> new Said("The name in " + header, "unvetted", address.displayName())));
    }

    private static Optional<Bytes> picture(String uri, Verdict verdict) {
        return Formats.inlinePicture(uri)
                .or(() -> verdict.passports().stream()
                        .flatMap(passport ->
                                requireNonNullElse(passport.content(), Map.<String, LinkedContent>of())
                                        .values()
                                        .stream())
                        .filter(content -> content.status() == LinkedContent.Status.VETTED
                                && content.uri().equals(uri))
                        .flatMap(content -> Stream.ofNullable(content.data()))
                        .findFirst());
    }
}
