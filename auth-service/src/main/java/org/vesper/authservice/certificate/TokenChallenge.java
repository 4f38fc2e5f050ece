package org.vesper.authservice.certificate;

import org.shredzone.acme4j.Login;
import org.shredzone.acme4j.challenge.Challenge;
import org.shredzone.acme4j.toolbox.JSON;
import org.shredzone.acme4j.toolbox.JSONBuilder;

/** The challenge of RFC 9447, which is answered with an authority token. */
final class TokenChallenge extends Challenge {
    static final String TYPE = "tkauth-01";

    private final String token;

    TokenChallenge(Login login, JSON challenge, String token) {
        super(login, challenge);
        this.token = token;
    }

    @Override
    protected void prepareResponse(JSONBuilder response) {
        response.put("tkauth", token);
    }
}
