package org.vesper.testkit.service;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;

import io.quarkus.arc.Arc;
import io.quarkus.arc.InstanceHandle;
import java.util.List;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.custody.SealedColumn;

/** Shows that a replacement of the master key would reach all that a service has sealed so far. */
public final class SealedColumns {
    private SealedColumns() {}

    /** Each {@code table.column} that is named must hold a sealed value, or the check would prove nothing about it. */
    public static void assertAllAreDeclared(World world, String... filled) {
        TestDatabase database = world.database();
        MasterKey key = new MasterKey(database.masterKey());
        String isSealed = "starts_with(%s, '" + key.currentPrefix() + "')";
        List<SealedColumn> declared = Arc.container().listAll(SealedColumn.class).stream()
                .map(InstanceHandle::get)
                .toList();

        List<String> found = database
                .query("select table_name || '.' || column_name from information_schema.columns"
                        + " where table_schema = 'public' and data_type = 'text' and table_name <> 'master_key'")
                .stream()
                .filter(name -> !database.query("select 1 from %s where %s limit 1"
                                .formatted(name.substring(0, name.indexOf('.')), isSealed.formatted(name)))
                        .isEmpty())
                .toList();
        List<String> names = declared.stream()
                .map(column -> column.table() + "." + column.column())
                .toList();
        assertThat("the columns with sealed values", found, hasItems(filled));
        found.forEach(name -> assertThat("the declared columns", names, hasItem(name)));

        for (SealedColumn column : declared) {
            for (String row : database.query("select %s || ' ' || %s from %s where %s order by %s limit 5"
                    .formatted(
                            column.column(),
                            column.purpose(),
                            column.table(),
                            isSealed.formatted(column.column()),
                            column.key()))) {
                int split = row.indexOf(' ');
                assertThat(
                        column + " has the wrong purpose",
                        key.opens(row.substring(split + 1), row.substring(0, split)));
            }
        }
    }
}
