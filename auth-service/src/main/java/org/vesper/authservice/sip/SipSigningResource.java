package org.vesper.authservice.sip;

import io.smallrye.common.annotation.NonBlocking;
import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.List;
import java.util.Optional;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.authservice.call.CallSigning;
import org.vesper.authservice.call.ClaimChoice;
import org.vesper.authservice.call.Signing;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.switches.Conventions;
import org.vesper.platform.switches.DialogHints;
import org.vesper.platform.switches.KnownSwitches;
import org.vesper.platform.switches.PeerReasons;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.HeaderChanges;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipHeader;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.Address;

@Path("/v1/sign/sip")
public class SipSigningResource {
    /** {@code identities}, for a response, are the request's Identity headers, sent as HTTP headers of that name. */
    public record Options(
            @QueryParam("switch") @Nullable String switchName,
            @QueryParam("alternative") @Nullable String alternative,
            @QueryParam("divertedFrom") @Nullable String divertedFrom,
            @QueryParam("mky") @Nullable String mky,
            @QueryParam("originationId") @Nullable String originationId,
            @HeaderParam("Identity") List<String> identities) {}

    /** {@code orig} and {@code dest} are as they were read, for the switch to give again within the dialog. */
    public record SignedMessage(String orig, String dest, List<String> remove, List<SipHeader> add) {}

    private final CallSigning signers;
    private final KnownSwitches switches;
    private final SipCall.CallerOrder order;

    SipSigningResource(CallSigning signers, KnownSwitches switches, SipConfig config) {
        this.signers = signers;
        this.switches = switches;
        this.order = config.callerOrder();
    }

    @POST
    @NonBlocking
    @RolesAllowed(Role.SWITCH)
    @Consumes(DialogHints.MESSAGE_SIP)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(
            summary =
                    "Sign a whole SIP request or response by the switch's policy, and give the headers to remove and to add")
    public SignedMessage sign(@BeanParam DialogHints hints, @BeanParam Options options, byte[] body) {
        Signing signing = signers.forCaller(options.switchName());
        Conventions usual = switches.conventionsOf(signers.callersSwitch());
        SipCall.Dialect dialect = new SipCall.Dialect(order, signing.diallingPlan());
        SipMessage message = SipMessage.fromWire(Bytes.of(body));
        Optional<Address> divertedFrom = DialogHints.number("divertedFrom", options.divertedFrom(), dialect);
        SipCall read = SipCall.of(message, dialect, hints.way());
        // Only a div token is for the request line.
        SipCall call = hints.applyTo(divertedFrom.isPresent() ? read : read.asDialled(), dialect);
        SipSigning sip = new SipSigning(
                signing,
                Fields.flag("mky", options.mky(), usual.mediaKeys()) ? call : call.withoutMediaKeys(),
                new ClaimChoice(options.alternative(), null),
                Fields.flag("originationId", options.originationId(), usual.originationId()));
        HeaderChanges changes = sip.changes(
                message.isResponse()
                        ? sip.response(options.identities())
                        : divertedFrom.map(sip::diversion).orElseGet(() -> sip.request(hints.way())));
        PeerReasons.log(signing.party(), message);
        return new SignedMessage(call.shown(call.orig()), call.shown(call.dest()), changes.remove(), changes.add());
    }
}
