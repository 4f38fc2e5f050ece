package org.vesper.authservice.certificate;

import org.vesper.stir.encoding.UnreadableException;

/**
 * An entity's permission to fetch tokens in its name.
 *
 * @param authority the id of a RespOrg or a Claim Agent. Its URL comes from the trust list, never from the entity.
 */
public record Grant(String authority, String account, String secret) {
    public Grant {
        if (!authority.matches("[!-~]{1,200}")) {
            throw new UnreadableException("a grant's authority is the id of a RespOrg or a Claim Agent");
        }
        if (!account.matches("[\\w-]{1,200}") || !secret.matches("[!-~]{1,2000}")) {
            throw new UnreadableException("a grant's account and secret are those that POST /v1/grants gave");
        }
    }

    @Override
    public String toString() {
        return "grant at " + authority;
    }
}
