package org.vesper.verifyservice.sip;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.vesper.platform.switches.VerstatStyle;
import org.vesper.sip.HeaderChanges;
import org.vesper.sip.Marks;
import org.vesper.sip.NameAddress;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.sip.SipStatus;
import org.vesper.stir.number.Address;
import org.vesper.stir.number.DiallingPlan;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.verify.Reason;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.Verstat;
import org.vesper.verifyservice.call.Verstats;
import org.vesper.verifyservice.call.VettedData;

/** Writes a verdict into the headers of the message that it is about, in place of any marks that came with it. */
final class Marking {
    /** An origid is any string to the engine, and only a plain one may become a header. */
    private static final Pattern PLAIN_ORIGID = Pattern.compile("[\\w.:+=/@~-]{1,128}");

    /** How a switch wants its marks. */
    record Style(VerstatStyle verstat, boolean pHeaders) {}

    private final SipCall call;
    private final Style style;
    private final SipMessage message;
    private final Verdict verdict;
    private final DiallingPlan plan;
    /** The party whom the verdict is about, and who sent the message. */
    private final Address sender;

    private final Optional<VettedData> vetted;

    Marking(SipCall call, Direction direction, Verdict verdict, Style style) {
        this.call = call;
        this.style = style;
        this.message = call.message();
        this.verdict = verdict;
        this.plan = call.plan();
        this.sender = verdict.connected() != null
                ? new Address(verdict.connected(), null)
                : message.isResponse() || direction == Direction.BACKWARD ? call.dest() : call.orig();
        this.vetted = VettedData.of(verdict).filter(data -> !call.isPrivate());
    }

    HeaderChanges changes() {
        HeaderChanges changes = Marks.removal(message);
        if (message.status() >= 300) {
            return changes;
        }
        // In a response From is the caller's own, and within a dialog it must stay as it was.
        if (!message.isResponse() && !call.isInDialog()) {
            changes = changes.setting(
                    message,
                    "From",
                    List.of(marked(Marks.unmarked(message, "From").get(0))));
        }
        changes = changes.setting(message, SipCall.ASSERTED_IDENTITY, assertedIdentities());
        for (SipHeader mark : newHeaders()) {
            changes = changes.adding(mark.name(), List.of(mark.value()));
        }
        return changes;
    }

    /** The marks that are headers of their own. */
    List<SipHeader> newHeaders() {
        List<SipHeader> headers = new ArrayList<>();
        vetted.map(CallInfo::of).orElse(List.of()).forEach(info -> headers.add(new SipHeader(Marks.CALL_INFO, info)));
        verdict.passports().stream()
                .filter(passport -> passport.attest() != null)
                .findFirst()
                .ifPresent(shaken -> {
                    String level = requireNonNull(shaken.attest());
                    headers.add(new SipHeader(Marks.ATTESTATION, level));
                    if (style.pHeaders()) {
                        headers.add(new SipHeader(Marks.P_ATTESTATION, level));
                        Optional.ofNullable(shaken.origid())
                                .filter(PLAIN_ORIGID.asMatchPredicate())
                                .ifPresent(origid -> headers.add(new SipHeader(Marks.P_ORIGINATION, origid)));
                    }
                });
        return headers;
    }

    List<String> assertedIdentities() {
        List<NameAddress> asserted = new ArrayList<>(Marks.unmarked(message, SipCall.ASSERTED_IDENTITY));
        if (sender.number() != null && asserted.stream().noneMatch(this::isSender)) {
            // RFC 3325 allows one SIP URI and one number, so ours takes the place of a number that is another.
            asserted.removeIf(address -> address.address(plan).number() != null);
            asserted.add(0, NameAddress.of(sendersUri()));
        }
        return asserted.stream().map(this::marked).toList();
    }

    /** A number that is not proven may be an extension, and a plus sign would make it another. */
    private String sendersUri() {
        return Marks.unmarked(message, message.isResponse() ? "To" : "From").stream()
                .filter(written -> !verdict.verified() && isSender(written))
                .map(NameAddress::uri)
                .findFirst()
                .orElseGet(() -> "tel:" + call.shown(sender).replace("#", "%23"));
    }

    /** One Reason for each invalid token, which names it by its signature (RFC 9410 sections 5 and 6). */
    List<SipHeader> reasons() {
        List<String> identities = message.values(SipCall.IDENTITY);
        List<SipHeader> reasons = new ArrayList<>();
        for (int i = 0; i < identities.size(); i++) {
            Reason reason = verdict.passports().get(i).reason();
            if (reason != null && !reason.ignoresToken()) {
                String signature = identities.get(i).replaceFirst("(?s);.*", "").replaceAll("(?s)^.*\\.|\\s", "");
                reasons.add(new SipHeader(
                        Marks.REASON,
                        "STIR;cause=" + reason.sipCode() + ";text="
                                + SipHeader.quote(SipStatus.of(reason.sipCode()).phrase())
                                + (signature.matches("[\\w-]{1,200}") ? ";ppi=\".." + signature + '"' : "")));
            }
        }
        return reasons;
    }

    /** A phone may show any of the names, so a vetted one replaces them all. Only the number that was judged gets the verdict. */
    private String marked(NameAddress address) {
        boolean judged = isSender(address) || sender.number() == null;
        NameAddress named = vetted.flatMap(VettedData::name).map(address::named).orElse(address);
        return (judged || address.address(plan).number() != null
                        ? withVerstat(
                                named,
                                judged ? Verstats.of(verdict, style.verstat()) : Verstat.NOT_VALIDATED.toString())
                        : named)
                .toString();
    }

    private boolean isSender(NameAddress address) {
        return sender.number() != null
                && sender.number().equals(address.address(plan).number());
    }

    /** Where 3GPP has it: as a parameter of the telephone number, which in a SIP URI is in the user part. */
    private static NameAddress withVerstat(NameAddress address, String verstat) {
        String uri = NameAddress.withoutHeaders(address.uri());
        String mark = ";verstat=" + verstat;
        int at = uri.indexOf('@');
        if (at < 0 || Address.parse(uri).number() == null) {
            return new NameAddress(address.displayName(), uri + mark, address.parameters());
        }
        String host = uri.substring(at);
        String phone = host.toLowerCase(Locale.ROOT).contains(";user=") ? "" : ";user=phone";
        return new NameAddress(address.displayName(), uri.substring(0, at) + mark + host + phone, address.parameters());
    }
}
