package org.vesper.platform.store;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.quarkus.test.junit.QuarkusTest;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.vesper.platform.client.Role;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.custody.SealedColumn;
import org.vesper.stir.encoding.Bytes;
import org.vesper.testkit.service.TestSettings;
import org.vesper.testkit.service.World;

/** The replicas are made by hand, on a schema of their own, so that the service of the other tests keeps its key. */
@QuarkusTest
class MasterKeysTest {
    record Secret(String text) {}

    private record Replica(MasterKeys keys, MeterRegistry metrics) {
        MasterKey key() {
            return keys.masterKey();
        }

        boolean isReplacing() {
            return metrics.get("vesper.master.key.replacing").gauge().value() == 1;
        }
    }

    private final Bytes oldKey = Bytes.random(32);
    private final Bytes newKey = Bytes.random(32);
    private final PGSimpleDataSource database = new PGSimpleDataSource();
    private final Sql sql = new Sql(database);

    @Inject
    World world;

    @Inject
    SealedValues ofTheService;

    @BeforeEach
    void makeADatabase() {
        String schema = world.newId("keys").replace('-', '_');
        database.setUrl(requireNonNull(world.database().settings().get("quarkus.datasource.jdbc.url")));
        database.setUser("postgres");
        database.setCurrentSchema(schema);
        sql.update("create schema " + schema + "; create table secret (id integer primary key, sealed text);"
                + " create table master_key (like public.master_key including all);"
                + " create table master_key_in_use (like public.master_key_in_use including all)");
    }

    private Replica start(Map<String, String> settings) {
        MeterRegistry metrics = new SimpleMeterRegistry();
        Replica replica = new Replica(
                new MasterKeys(
                        TestSettings.read(MasterKeyConfig.class, settings),
                        new MasterKeyTable(sql),
                        new SealedValues(List.of(new SealedColumn("secret", "id", "sealed", "'secret ' || id")), sql),
                        metrics,
                        world.clock()),
                metrics);
        replica.keys().start();
        return replica;
    }

    private Replica start(Bytes key) {
        return start(Map.of("master-key", key.base64()));
    }

    private Replica start(Bytes key, Bytes former) {
        return start(Map.of("master-key", key.base64(), "former-master-key", former.base64()));
    }

    private void run(int seconds, Replica... replicas) {
        for (int passed = 0; passed < seconds; passed += 10) {
            world.clock().add(Duration.ofSeconds(10));
            Stream.of(replicas).forEach(replica -> replica.keys().report());
            Stream.of(replicas).forEach(replica -> replica.keys().reseal());
        }
    }

    private void store(MasterKey key, int id, String text) {
        sql.update("insert into secret values (?, ?)", id, key.seal("secret " + id, new Secret(text)));
    }

    private String stored(int id) {
        return sql.first("select sealed from secret where id = ?", row -> row.getString(1), id)
                .orElseThrow();
    }

    private String open(MasterKey key, int id) {
        return key.open("secret " + id, stored(id), Secret.class).text();
    }

    @Test
    void nothingIsSealedUnderANewKeyWhileAReplicaLacksIt() {
        Replica old = start(oldKey);
        Replica restarted = start(newKey, oldKey);

        run(180, restarted, old);
        store(restarted.key(), 1, "one");

        assertThat(open(old.key(), 1)).isEqualTo("one");
        assertThat(open(new MasterKey(oldKey), 1)).isEqualTo("one");
        assertThat(restarted.isReplacing()).isTrue();
    }

    @Test
    void anOutageOfTheDatabaseDoesNotMakeAReplicaSeemGone() {
        Replica old = start(oldKey);
        Replica restarted = start(newKey, oldKey);
        run(120, restarted, old);

        world.clock().add(Duration.ofMinutes(10));
        run(20, restarted);
        store(restarted.key(), 1, "one");

        assertThat(open(old.key(), 1)).isEqualTo("one");
    }

    @Test
    void aReplicaReadsUnderTheNewKeyBeforeItHearsOfTheChange() {
        Replica first = start(newKey, oldKey);
        Replica second = start(newKey, oldKey);

        run(60, first);
        store(first.key(), 1, "one");

        assertThat(new MasterKey(oldKey).opens("secret 1", stored(1))).isFalse();
        assertThat(open(second.key(), 1)).isEqualTo("one");
    }

    @Test
    void afterAReplacementTheNewKeyAloneOpensEverythingAndTheOldOneNothing() {
        MasterKey release1 = new MasterKey(oldKey);
        store(release1, 0, release1.seal("inner", new Secret("nested")));
        sql.batch(
                "insert into secret values (?, ?)",
                IntStream.range(1, 210).mapToObj(id -> List.of(id, release1.seal("secret " + id, new Secret("more")))));
        sql.update("insert into secret values (300, null), (301, 'pkcs11:object=key')");
        Replica replica = start(newKey, oldKey);

        run(110, replica);
        assertThat(replica.isReplacing()).isTrue();
        run(30, replica);
        assertThat(replica.isReplacing()).isFalse();

        MasterKey alone = start(newKey).key();
        assertThat(alone.open("inner", open(alone, 0), Secret.class).text()).isEqualTo("nested");
        assertThat(alone.derive("origid east")).isEqualTo(release1.derive("origid east"));
        assertThat(sql.query(
                        "select id, sealed from secret where id < 300",
                        row -> alone.opens("secret " + row.getInt(1), row.getString(2))
                                && row.getString(2).startsWith(alone.currentPrefix())))
                .hasSize(210)
                .containsOnly(true);
        assertThat(release1.opens("secret 0", stored(0))).isFalse();
        assertThat(stored(301)).isEqualTo("pkcs11:object=key");
        assertThatThrownBy(() -> start(oldKey)).hasMessageContaining("master key does not open");
        assertThatThrownBy(() -> start(oldKey, newKey)).hasMessageContaining("cannot come back");
    }

    @Test
    void whatACutOffReplicaSealsLateIsSealedAnewAlsoAfterASecondReplacement() {
        Replica cutOff = start(oldKey);
        Replica replica = start(newKey, oldKey);
        run(140, replica);
        assertThat(replica.isReplacing()).isFalse();

        store(cutOff.key(), 1, "late");
        run(10, cutOff, replica);
        assertThat(replica.isReplacing()).isTrue();

        Bytes third = Bytes.random(32);
        Replica last = start(third, newKey);
        run(140, last);
        assertThat(last.isReplacing()).isFalse();
        assertThat(stored(1)).startsWith(last.key().currentPrefix());
        assertThat(open(start(third).key(), 1)).isEqualTo("late");
    }

    @Test
    void aValueThatDoesNotOpenKeepsTheReplacementFromEndingAndStopsNoOther() {
        store(new MasterKey(Bytes.random(32)), 1, "damaged");
        store(new MasterKey(oldKey), 2, "good");
        Replica replica = start(newKey, oldKey);

        run(140, replica);

        assertThat(replica.isReplacing()).isTrue();
        assertThat(stored(2)).startsWith(replica.key().currentPrefix());
    }

    @Test
    void aWrongKeyStopsTheStartAndBindsNothing() {
        start(newKey);
        store(new MasterKey(oldKey), 1, "of release 1");

        assertThatThrownBy(() -> start(newKey)).hasMessageContaining("Set vesper.master-key to the key that sealed");
        assertThatThrownBy(() -> start(oldKey, Bytes.random(16)))
                .hasMessageContaining("vesper.former-master-key is unusable");
        assertThat(open(start(oldKey).key(), 1)).isEqualTo("of release 1");
    }

    @Test
    void theAnswersThatTheServiceRemembersAreAmongItsSealedValues() {
        world.as(world.newId("resporg"), Role.RESP_ORG)
                .header("Idempotency-Key", "one")
                .body("{\"entity\":\"bank\"}")
                .post("/v1/secrets")
                .then()
                .statusCode(200);

        MasterKey key = new MasterKey(world.database().masterKey());
        assertThat(ofTheService.samples()).isNotEmpty().allMatch(value -> key.opens(value.purpose(), value.sealed()));
    }
}
