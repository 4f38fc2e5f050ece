package org.vesper.ca.revocation;

/** The SQL conditions under which a withdrawal {@code w} reaches a token or a certificate's ground {@code g}. */
final class Matching {
    private static final String SAME_SUBJECT = """
            (w.basis is null or w.basis = g.basis) and (w.numbers is null or w.numbers && g.numbers)
            and (w.claim_type is null or w.claim_type = any(g.claim_types))""";

    /** Its one parameter is the {@code seq} of the trust list at hand. */
    static final String BARS = "w.issuer in (g.issuer, '" + Authority.ANY_ISSUER + "') and " + SAME_SUBJECT
            + " and (w.key_id is null or w.key_id = g.key_id) and " + oldEnough("w.first_list > ?");

    /** Release 1 recorded no key, so any key may have signed its grounds. */
    static final String REVOKES = "w.issuer = g.issuer and " + SAME_SUBJECT
            + " and (w.key_id is null or g.key_id is null or w.key_id = g.key_id) and "
            + oldEnough("w.first_list is not null or w.key_id is not null");

    private Matching() {}

    /**
     * The entity that a withdrawal names loses each token that may be older than it. A release also ends the tokens that
     * name anybody else, but only those that are surely older, so that the number's next holder is spared.
     */
    private static String oldEnough(String atAnyAge) {
        return "((w.entity is null or w.entity = g.entity) and (g.token_issued_at <= w.tokens_until or " + atAnyAge
                + ") or w.entity is not null and w.numbers is not null"
                + " and coalesce(g.token_issued_by, g.token_issued_at + interval '999 ms') < w.tokens_until)";
    }
}
