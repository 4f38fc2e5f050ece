package org.vesper.platform.authority;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.problem.Refusal;
import org.vesper.platform.store.Ids;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** An entity's permission for whoever holds the secret to fetch tokens for one account. Only a hash is kept. */
@Entity
public class TokenGrant extends PanacheEntityBase {
    private static final String SCHEME = "Bearer ";

    @Id
    String id;

    String entity;
    String account;
    String secretHash;
    Instant createdAt;

    TokenGrant() {}

    TokenGrant(String entity, String account, String secret, Instant createdAt) {
        this.id = Ids.random();
        this.entity = entity;
        this.account = account;
        this.secretHash = hash(secret);
        this.createdAt = createdAt;
    }

    /** RFC 9448 section 5.5 wants one answer, 403, for bad credentials and for an unknown account. */
    public static void require(String account, @Nullable String authorization) {
        if (authorization == null
                || !authorization.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                || count("secretHash = ?1 and account = ?2", hash(authorization.substring(SCHEME.length())), account)
                        == 0) {
            throw Refusal.forbidden(
                    "This route needs the secret of a grant for that account as its bearer token. The grant may have been revoked.");
        }
    }

    private static String hash(String secret) {
        return Hash.sha256(Bytes.utf8(secret)).hex();
    }
}
