package org.vesper.ca.revocation;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Sql;
import org.vesper.stir.constraint.ClaimConstraints;
import org.vesper.stir.trust.AuthorityToken;
import org.vesper.stir.trust.TokenValidator;
import org.vesper.stir.trust.TrustList;
import org.vesper.stir.trust.ValidToken;

/** What a token vouches for, in the form in which it is stored and compared with withdrawals. */
final class Grounds {
    private Grounds() {}

    /** The token was validated a moment ago, perhaps against the list from before the event that has just been applied. */
    static boolean isListed(ValidToken token, TrustList list) {
        if (!list.keysOf(token.issuer()).contains(token.signer())) {
            return false;
        } else if (isForClaims(token)) {
            return list.claimAgent(token.issuer())
                    .filter(agent -> agent.claimTypes().containsAll(List.of(claimTypes(token))))
                    .isPresent();
        } else if (token.issuer().equals(TrustList.ADMINISTRATOR)) {
            return !list.suspended().contains(token.entity());
        }
        return list.respOrg(token.issuer())
                .filter(respOrg -> respOrg.holds(token.numbers().numbers()))
                .isPresent();
    }

    static @Nullable String basis(ValidToken token) {
        return isForClaims(token)
                ? token.vetting().orElse(null)
                : token.numbers().spcs().stream().findFirst().orElse(null);
    }

    /** A vetting or an SPC does not rest on any one number, so its one row has the empty range. */
    static String[] ranges(ValidToken token) {
        return isForClaims(token) || token.numbers().numbers().isEmpty()
                ? new String[] {"empty"}
                : token.numbers().numbers().stream().map(Sql::range).toArray(String[]::new);
    }

    static String[] claimTypes(ValidToken token) {
        return isForClaims(token)
                ? claimTypes(ClaimConstraints.fromDer(token.atc().value()))
                : new String[0];
    }

    static String[] claimTypes(ClaimConstraints constraints) {
        return TokenValidator.claimTypesIn(constraints).toArray(String[]::new);
    }

    private static boolean isForClaims(ValidToken token) {
        return token.atc().tktype().equals(AuthorityToken.CLAIM_CONSTRAINTS);
    }
}
