package org.vesper.verifyservice.sip;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.MediaType;
import java.util.concurrent.CompletionStage;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.switches.Conventions;
import org.vesper.platform.switches.DialogHints;
import org.vesper.platform.switches.OnFailure;
import org.vesper.platform.switches.PeerReasons;
import org.vesper.platform.switches.SipConfig;
import org.vesper.sip.SipCall;
import org.vesper.sip.SipMessage;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.passport.Direction;
import org.vesper.stir.verify.VerificationRequest;
import org.vesper.verifyservice.call.RelyingParties;
import org.vesper.verifyservice.call.RelyingSwitch;
import org.vesper.verifyservice.call.VerdictOptions;
import org.vesper.verifyservice.call.Verification;

@Path("/v1/verify/sip")
public class SipVerificationResource {
    /** {@code peer} is from the verdict that established the dialog. A request that is given one must prove it. */
    public record Options(
            @QueryParam("peer") @DefaultValue("") String peer,
            @QueryParam("onFailure") @Nullable String onFailure,

            @QueryParam("requireConnected") @DefaultValue("false")
            String requireConnected,

            @QueryParam("allowDiversion") @DefaultValue("false")
            String allowDiversion,

            @QueryParam("medialess") @DefaultValue("false") String medialess,
            @QueryParam("pHeaders") @Nullable String pHeaders,
            @QueryParam("mky") @Nullable String mky) {}

    private final Verification verification;
    private final RelyingParties parties;

    private final SipCall.Dialect dialect;

    SipVerificationResource(Verification verification, RelyingParties parties, SipConfig config) {
        this.verification = verification;
        this.parties = parties;

        this.dialect = new SipCall.Dialect(config.callerOrder(), verification.diallingPlan());
    }

    @POST
    @RolesAllowed(Role.SWITCH)
    @Consumes(DialogHints.MESSAGE_SIP)
    @Produces(MediaType.APPLICATION_JSON)
    @Operation(summary = "Verify a whole SIP request or response, and give the headers to remove and to add")
    public CompletionStage<SipVerdict> verify(
            @BeanParam DialogHints hints, @BeanParam Options options, @BeanParam VerdictOptions stated, byte[] body) {
        RelyingSwitch asking = parties.caller();
        Conventions usual = asking.conventions();
        SipCall whole = hints.applyTo(SipCall.of(SipMessage.fromWire(Bytes.of(body)), dialect, hints.way()), dialect);
        SipCall call = Fields.flag("mky", options.mky(), usual.mediaKeys()) ? whole : whole.withoutMediaKeys();
        VerificationRequest.Builder request = call.toRequest();
        stated.retargetedOr(usual).ifPresent(request::retargeted);
        if (!options.peer().isEmpty()) {
            request.inDialog(options.peer(), hints.way());
        } else if (hints.way() == Direction.BACKWARD) {
            throw Refusal.invalid("peer", "A backward request needs the peer from the verdict on the answer.");
        }
        whenSet("requireConnected", options.requireConnected(), request::requireConnected);
        whenSet("allowDiversion", options.allowDiversion(), request::allowDiversion);
        whenSet("medialess", options.medialess(), request::medialess);
        OnFailure policy = policy(options, usual);
        Marking.Style style = new Marking.Style(
                stated.verstatOr(usual), Fields.flag("pHeaders", options.pHeaders(), usual.pHeaders()));
        PeerReasons.log(asking.party(), call.message());
        return verification
                .verify(asking, request.build())
                .thenApply(verdict ->
                        SipVerdict.of(call, new Marking(call, hints.way(), verdict, style), verdict, policy));
    }

    private static OnFailure policy(Options options, Conventions usual) {
        if (options.onFailure() != null) {
            return Fields.choice("onFailure", options.onFailure(), OnFailure.class);
        }
        return options.peer().isEmpty() ? usual.onFailure() : OnFailure.REQUIRE;
    }

    private static void whenSet(String name, String value, Runnable set) {
        if (Fields.flag(name, value)) {
            set.run();
        }
    }
}
