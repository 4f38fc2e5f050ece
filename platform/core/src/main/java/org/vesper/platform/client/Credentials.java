package org.vesper.platform.client;

/** The OAuth client with which one party logs in. */
public record Credentials(String party, String clientId, String clientSecret) {
    @Override
    public String toString() {
        return "credentials of " + party;
    }
}
