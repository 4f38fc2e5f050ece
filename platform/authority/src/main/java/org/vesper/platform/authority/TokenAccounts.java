package org.vesper.platform.authority;

import org.vesper.stir.trust.AuthorityToken;

/** What a RespOrg or a Claim Agent issues tokens about. Each service implements it over its own tables. */
public interface TokenAccounts {
    boolean isHeldBy(String account, String entity);

    /** The RespOrg or Claim Agent that keeps the account. */
    String hostOf(String account);

    /** The claims of a token for this account, or a {@link Refusal} if the account does not warrant what is asked. */
    AuthorityToken warrant(String account, AuthorityToken.Atc asked);
}
