package org.vesper.platform.client;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/**
 * A page of the feed in which a CA tells signers which certificates to renew now. It does for all of a signer's
 * certificates at once what RFC 9773 does for one. The ACME directory has its URL as {@code meta.renewalNotices}.
 *
 * @param items the oldest first
 * @param cursor what to send as {@code after} next time, also when there are no items
 * @param more whether further notices are waiting
 */
public record RenewalNotices(List<Notice> items, long cursor, boolean more) {
    public static final String DIRECTORY_MEMBER = "renewalNotices";

    /**
     * Either a revocation, with {@code serial}, or numbers that have come back, with {@code entity}.
     *
     * @param serial in hex
     * @param entity the {@link #digest} of an entity that lost a certificate here, and has since been assigned numbers
     * @param at when the certificate goes or went on the CRL, or when the numbers were assigned
     */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    public record Notice(@Nullable String serial, @Nullable Bytes entity, Instant at) {}

    /** The feed is public, and an entity's id would let anyone link its certificates. */
    public static Bytes digest(String entity) {
        return Hash.sha256(Bytes.utf8("renewal notice " + entity));
    }
}
