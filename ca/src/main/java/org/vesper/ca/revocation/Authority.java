package org.vesper.ca.revocation;

import org.jspecify.annotations.Nullable;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.number.NumberRange;
import org.vesper.stir.trust.TrustList;

/**
 * Some of what one issuer of tokens has vouched for. A component that is null matches everything.
 *
 * @param basis a vetting or an SPC
 * @param key the id of the key that signed the tokens
 */
record Authority(
        String issuer,
        @Nullable String entity,
        @Nullable String basis,
        @Nullable NumberRange numbers,
        @Nullable String claimType,
        @Nullable Bytes key) {
    /** No participant has this id, so no certificate rests on it. */
    static final String ANY_ISSUER = "*";

    static Authority ofParticipant(String participant) {
        return new Authority(participant, null, null, null, null, null);
    }

    static Authority ofKey(String participant, Bytes key) {
        return new Authority(participant, null, null, null, null, key);
    }

    static Authority ofBlock(String respOrg, NumberRange numbers) {
        return new Authority(respOrg, null, null, numbers, null, null);
    }

    static Authority ofAssignment(String respOrg, String entity, NumberRange numbers) {
        return new Authority(respOrg, entity, null, numbers, null, null);
    }

    static Authority ofVetting(String agent, String vetting) {
        return new Authority(agent, null, vetting, null, null, null);
    }

    static Authority ofClaimType(String agent, String claimType) {
        return new Authority(agent, null, null, null, claimType, null);
    }

    /** A carrier issues no tokens. It is the subject of the administrator's. */
    static Authority ofCarrier(String carrier, @Nullable String spc) {
        return new Authority(TrustList.ADMINISTRATOR, carrier, spc, null, null, null);
    }

    static Authority ofLogin(String entity) {
        return new Authority(ANY_ISSUER, entity, null, null, null, null);
    }
}
