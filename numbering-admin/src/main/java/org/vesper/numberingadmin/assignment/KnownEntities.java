package org.vesper.numberingadmin.assignment;

import jakarta.inject.Singleton;
import jakarta.transaction.Transactional;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import org.vesper.numberingadmin.participant.Participant;
import org.vesper.platform.store.Ids;
import org.vesper.platform.store.Sql;

/** Which RespOrg each entity belongs to. */
@Singleton
@Transactional
public class KnownEntities {
    private final Sql sql;

    KnownEntities(Sql sql) {
        this.sql = sql;
    }

    /** Empty for an id without a tag that no RespOrg has named yet. A tag outranks what release 1 has recorded. */
    public Optional<String> respOrgOf(String entity) {
        return Participant.respOrgsEver().stream()
                .filter(respOrg -> Ids.isTaggedFor(respOrg, entity))
                .findFirst()
                .or(() -> sql.first("select resp_org from known_entity where id = ?", row -> row.getString(1), entity));
    }

    /**
     * Records that entities belong to a RespOrg. An id without a tag goes to the first RespOrg that names it. Returns
     * false if any is another's or is no entity's id, and the transaction must then fail.
     */
    public boolean adopt(String respOrg, Collection<String> entities) {
        if (!entities.stream().allMatch(Ids::isEntity)) {
            return false;
        }
        String[] untagged = entities.stream()
                .filter(entity -> !Ids.isTaggedFor(respOrg, entity))
                .toArray(String[]::new);
        if (untagged.length > 0
                && Participant.respOrgsEver().stream()
                        .anyMatch(other -> Stream.of(untagged).anyMatch(entity -> Ids.isTaggedFor(other, entity)))) {
            return false;
        }
        // Those with a tag are recorded too, since a replica of release 1 reads no tags.
        sql.update(
                "insert into known_entity (id, resp_org) select unnest(?), ? on conflict do nothing",
                entities.stream().distinct().sorted().toArray(String[]::new),
                respOrg);
        return !sql.holds(
                "select exists (select from known_entity where id = any(?) and resp_org <> ?)", untagged, respOrg);
    }
}
