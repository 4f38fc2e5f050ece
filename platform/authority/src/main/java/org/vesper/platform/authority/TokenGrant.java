package org.vesper.platform.authority;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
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

    /** The grant for that account whose secret an Authorization header bears. */
    static Optional<TokenGrant> presented(String account, @Nullable String authorization) {
        return Optional.ofNullable(authorization)
                .filter(header -> header.regionMatches(true, 0, SCHEME, 0, SCHEME.length()))
                .flatMap(header -> TokenGrant.<TokenGrant>find(
                                "secretHash = ?1 and account = ?2", hash(header.substring(SCHEME.length())), account)
                        .firstResultOptional());
    }

    private static String hash(String secret) {
        return Hash.sha256(Bytes.utf8(secret)).hex();
    }
}
