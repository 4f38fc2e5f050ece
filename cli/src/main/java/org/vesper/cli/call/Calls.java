package org.vesper.cli.call;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.bootstrap.Apis;
import org.vesper.bootstrap.Service;
import org.vesper.platform.client.Role;
import org.vesper.stir.passport.Message;
import org.vesper.stir.verify.Verdict;
import org.vesper.stir.verify.VerificationRequest;

/** A deployment's signer and verifier, as a switch uses them. */
public final class Calls {
    /** The members of a signing request that the command uses. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record ToSign(
            String orig,
            String dest,
            @Nullable Message message,
            @Nullable String attest) {
        public static ToSign request(String orig, String dest) {
            return new ToSign(orig, dest, null, null);
        }

        public static ToSign response(String orig, String dest) {
            return new ToSign(orig, dest, Message.RESPONSE, null);
        }
    }

    private record Signed(List<String> identities) {}

    private final Apis apis;

    public Calls(Apis apis) {
        this.apis = apis;
    }

    /** The message as its receiver would hand it to a verifier. */
    public VerificationRequest.Builder sign(ToSign call) {
        List<String> identities = apis.as(Role.SWITCH, Service.AUTH_SERVICE)
                .post("/v1/sign", call, Signed.class)
                .identities();
        VerificationRequest.Builder request = VerificationRequest.of(call.orig(), call.dest(), identities);
        return call.message() == Message.RESPONSE ? request.response(200) : request;
    }

    public Verdict verify(VerificationRequest.Builder request) {
        return apis.as(Role.SWITCH, Service.VERIFY_SERVICE).post("/v1/verify", request.build(), Verdict.class);
    }
}
