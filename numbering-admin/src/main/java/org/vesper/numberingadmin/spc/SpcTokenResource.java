package org.vesper.numberingadmin.spc;

import jakarta.annotation.security.RolesAllowed;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import java.time.Clock;
import java.util.List;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.vesper.numberingadmin.participant.Kind;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.numberingadmin.participant.Registration;
import org.vesper.numberingadmin.trustlist.TrustListPublisher;
import org.vesper.platform.caller.Caller;
import org.vesper.platform.client.Role;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.certificate.TnAuthList;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TrustList;

/** The token route of RFC 9448 section 5.5, for carriers. The account is the carrier's id. */
@Path("/at/account/{account}/token")
public class SpcTokenResource {

    private static final int MAX_MEMBER = 200;

    private final TrustListPublisher publisher;
    private final Caller caller;
    private final Clock clock;

    SpcTokenResource(TrustListPublisher publisher, Caller caller, Clock clock) {
        this.publisher = publisher;
        this.caller = caller;
        this.clock = clock;
    }

    @POST
    @RolesAllowed(Role.SWITCH)
    @Operation(summary = "Issue a TNAuthList token for one of the carrier's registered service provider codes")
    public AuthorityToken.Issued issue(@PathParam("account") String account, Atc request) {
        AuthorityToken.Atc asked = request.asked();
        Fields.line("tktype", asked.tktype(), MAX_MEMBER);
        Fields.line("tkvalue", asked.tkvalue(), MAX_MEMBER);
        String fingerprint = Fields.line("fingerprint", asked.fingerprint(), MAX_MEMBER);
        List<String> registered = Participant.active(caller.party(), Kind.CARRIER)
                .filter(carrier -> carrier.id().equals(account))
                .map(Registration::listedSpcs)
                .orElseThrow(() -> Refusal.forbidden("The account is the id of the carrier that is logged in."));
        Bytes value = Fields.read("tkvalue", asked::value);
        if (!asked.tktype().equals(AuthorityToken.TN_AUTH_LIST)
                || Boolean.TRUE.equals(asked.ca())
                || registered.stream()
                        .noneMatch(spc -> TnAuthList.ofSpc(spc).der().equals(value))) {
            throw Refusal.forbidden(
                    "The token must be of the type TNAuthList, not for a CA, and for exactly one of the codes "
                            + registered + ".");
        }
        AuthorityToken.Atc atc = new AuthorityToken.Atc(asked.tktype(), value.base64Url(), false, fingerprint);
        return new AuthorityToken.Issued(AuthorityToken.issue(TrustList.ADMINISTRATOR, account, atc, clock.instant())
                .sign(publisher.key()));
    }
}
