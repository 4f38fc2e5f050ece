package org.vesper.platform.authority;

import jakarta.annotation.security.PermitAll;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import org.eclipse.microprofile.openapi.annotations.Operation;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Fields;
import org.vesper.platform.problem.Refusal;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.trust.AuthorityToken;

/** The token route of RFC 9448 section 5.5. It takes a grant's secret, and no OIDC token. */
@Path("/at/account/{account}/token")
public class TokenResource {

    private final Grants grants;
    private final TokenAccounts accounts;
    private final AuthorityKeys keys;

    TokenResource(Grants grants, TokenAccounts accounts, AuthorityKeys keys) {
        this.grants = grants;
        this.accounts = accounts;
        this.keys = keys;
    }

    @POST
    @PermitAll
    @Operation(summary = "Issue an authority token. The bearer token is a grant's secret.")
    public AuthorityToken.Issued issue(
            @PathParam("account") String account,
            @HeaderParam("Authorization") @Nullable String grant,
            AuthorityToken.Atc asked) {
        grants.require(account, grant);
        if (Boolean.TRUE.equals(asked.ca())) {
            throw Refusal.forbidden("No token is issued for a CA certificate. Send \"ca\": false.");
        }
        Bytes value = Fields.read("tkvalue", asked::value);
        AuthorityToken token = accounts.warrant(
                account,
                new AuthorityToken.Atc(
                        asked.tktype(),
                        value.base64Url(),
                        false,
                        Fields.line("fingerprint", asked.fingerprint(), 200)));
        return new AuthorityToken.Issued(token.sign(keys.of(token.iss())));
    }
}
