package org.vesper.platform.store;

import java.time.Instant;
import java.util.HexFormat;
import org.vesper.stir.crypto.Hash;
import org.vesper.stir.encoding.Bytes;

/** Ids that cannot be guessed. */
public final class Ids {
    /** No participant's id may start like this, since both kinds appear as the party of a bearer token. */
    public static final String ENTITY_PREFIX = "e-";

    private static final int RANDOM_DIGITS = 22;
    private static final int TAG_DIGITS = 10;

    /** An SQL expression for the random part of an entity's id. The digest hides the fixed digits of a UUID. */
    public static final String RANDOM_PART_IN_SQL =
            "left(encode(sha256(uuid_send(gen_random_uuid())), 'hex'), " + RANDOM_DIGITS + ")";

    private Ids() {}

    public static String random() {
        return Bytes.random(16).hex();
    }

    /** The time comes first, so that a listing by id is in the order of making. */
    public static String inOrderOf(Instant time) {
        return HexFormat.of().toHexDigits(time.toEpochMilli(), 12)
                + Bytes.random(10).hex();
    }

    /** An entity's id without a tag, as release 1 and other software make it. */
    public static String forEntity() {
        return ENTITY_PREFIX + random();
    }

    /** The id ends in a tag, by which the administrator can tell whose it is before it has heard of the entity. */
    public static String forEntityOf(String respOrg) {
        return tagged(random().substring(0, RANDOM_DIGITS), respOrg);
    }

    /** The same as an SQL expression, from two others. The random part is used twice, so it must be a column. */
    public static String forEntityInSql(String randomPart, String respOrg) {
        return "('" + ENTITY_PREFIX + "' || " + randomPart + " || left(encode(sha256(convert_to(" + randomPart
                + " || ' ' || " + respOrg + ", 'UTF8')), 'hex'), " + TAG_DIGITS + "))";
    }

    public static boolean isTaggedFor(String respOrg, String entity) {
        int tagAt = ENTITY_PREFIX.length() + RANDOM_DIGITS;
        return entity.length() > tagAt
                && entity.equals(tagged(entity.substring(ENTITY_PREFIX.length(), tagAt), respOrg));
    }

    private static String tagged(String randomPart, String respOrg) {
        return ENTITY_PREFIX
                + randomPart
                + Hash.sha256(Bytes.utf8(randomPart + " " + respOrg)).hex().substring(0, TAG_DIGITS);
    }

    public static boolean isEntity(String id) {
        return id.matches(ENTITY_PREFIX + "[0-9a-f]{32}");
    }
}
