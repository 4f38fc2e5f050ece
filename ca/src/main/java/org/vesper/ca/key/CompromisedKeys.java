package org.vesper.ca.key;

import jakarta.inject.Singleton;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.vesper.platform.store.Sql;

/** Keys that have been reported stolen. They are never forgotten. */
@Singleton
public class CompromisedKeys {
    private final Sql sql;

    CompromisedKeys(Sql sql) {
        this.sql = sql;
    }

    /** The SQL condition that a key is barred for everyone. The argument is an SQL expression for its fingerprint. */
    public static String isBarredForEveryone(String fingerprint) {
        return "exists (select from compromised_key barred where barred.key_mark = " + fingerprint
                + " and barred.entity is null)";
    }

    /** Without an entity it is barred for everyone, which takes proof that the reporter has the key. */
    public void add(KeyFingerprint key, @Nullable String entity) {
        if (!contains(key, entity)) {
            sql.update("insert into compromised_key (key_mark, entity) values (?, ?)", key.text(), entity);
        }
    }

    /** Whether the key is barred for everyone, or for an entity that passes the test. */
    public boolean containsFor(KeyFingerprint key, Predicate<String> isEntity) {
        return sql.query(
                        "select entity from compromised_key where key_mark = ?",
                        row -> row.getString(1) == null || isEntity.test(row.getString(1)),
                        key.text())
                .contains(true);
    }

    public boolean contains(KeyFingerprint key, @Nullable String entity) {
        return sql.first(
                        "select 1 from compromised_key where key_mark = ? and (entity is null or entity = ?) limit 1",
                        row -> true,
                        key.text(),
                        entity)
                .isPresent();
    }
}
