package org.vesper.platform.store;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.quarkus.runtime.Startup;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.logging.Logger;
import org.vesper.platform.custody.KeyRing;
import org.vesper.platform.custody.MasterKey;
import org.vesper.platform.store.MasterKeyTable.Row;
import org.vesper.stir.encoding.Bytes;
import org.vesper.stir.encoding.UnreadableException;

/**
 * Has the replicas agree on the master key that seals, and takes them through its replacement. A replica that is given a
 * new key reads under it at once. None seals under it until every replica that lacks it has gone.
 */
@Singleton
class MasterKeys {
    /** A replica that has not reported for this long has stopped, and a transaction that is this old has ended. */
    static final Duration PATIENCE = Duration.ofMinutes(1);

    /** Two reports that are further apart than this have a missed one between them. */
    private static final Duration GAP = Duration.ofSeconds(15);

    private static final Logger LOG = Logger.getLogger(MasterKeys.class);

    private final MasterKeyTable table;
    private final SealedValues values;
    private final Clock clock;
    private final Bytes configured;
    private final Optional<Bytes> former;
    private final MasterKey masterKey;

    private Instant lastReport;
    private Instant reportingSince;
    private volatile boolean replacing;

    MasterKeys(MasterKeyConfig config, MasterKeyTable table, SealedValues values, MeterRegistry metrics, Clock clock) {
        this.table = table;
        this.values = values;
        this.clock = clock;
        this.configured = read("vesper.master-key", config.masterKey());
        this.former = config.formerMasterKey().map(text -> read("vesper.former-master-key", text));
        this.lastReport = clock.instant();
        this.reportingSince = lastReport;
        this.masterKey = new MasterKey(() -> table.exclusively(this::join), configured);
        // Until the first report has looked, the operator must not read that a replacement is over.
        this.replacing = former.isPresent();
        Gauge.builder("vesper.master.key.replacing", this, keys -> keys.replacing ? 1 : 0)
                .description("1 until the former master key is no longer needed")
                .register(metrics);
    }

    /** A wrong key must stop the start, and not the first request. */
    @Startup(1)
    void start() {
        LOG.infof(
                "Secrets are sealed under the master key %s.",
                KeyRing.idOf(masterKey.ring().current()));
    }

    MasterKey masterKey() {
        return masterKey;
    }

    @Scheduled(
            every = "10s",
            concurrentExecution = Scheduled.ConcurrentExecution.SKIP,
            skipExecutionIf = Scheduled.ApplicationNotRunning.class)
    synchronized void report() {
        Instant now = clock.instant();
        // After an outage of the database, the silence of the other replicas does not mean that they are gone.
        if (now.isAfter(lastReport.plus(GAP))) {
            reportingSince = now;
        }
        Row row = table.exclusively(() -> agree(now));
        lastReport = now;
        if (!row.isUnder(masterKey.ring().current())) {
            follow(row, now);
        } else {
            boolean over = row.isUnder(configured) && row.resealed();
            if (over && replacing) {
                LOG.info("The former master key is no longer needed, and opens nothing in the database."
                        + " Remove vesper.former-master-key.");
            }
            replacing = !over;
        }
    }

    @Scheduled(every = "10s", delayed = "5s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    void reseal() {
        if (!replacing) {
            return;
        }
        table.read()
                .filter(row -> !row.resealed() && row.isUnder(masterKey.ring().current()))
                .filter(row -> !row.settlesAt().isAfter(clock.instant()))
                .ifPresent(row -> {
                    long found = values.reseal(masterKey);
                    // Only a pass that finds nothing shows that no request has written an old value back.
                    if (found == 0) {
                        table.markResealed(row);
                    } else {
                        LOG.infof("Went over %d stored secrets to seal them under the new master key.", found);
                    }
                });
    }

    private KeyRing join() {
        List<Bytes> given =
                Stream.concat(former.stream(), Stream.of(configured)).toList();
        KeyRing ring = table.read().map(row -> ringOf(row, given)).orElseGet(() -> firstRing(given));
        if (!ring.current().equals(configured)) {
            if (ring.keys().contains(configured)) {
                throw new IllegalStateException(
                        "vesper.master-key has been replaced before, and cannot come back. Give a new key.");
            }
            LOG.infof(
                    "The master key %s will replace %s once every replica has it.",
                    KeyRing.idOf(configured), KeyRing.idOf(ring.current()));
        }
        table.noteInUse(configured, clock.instant());
        return ring;
    }

    private static KeyRing ringOf(Row row, List<Bytes> given) {
        return row.open(given.stream()
                .filter(row::isUnder)
                .findFirst()
                .orElseThrow(() -> wrongKey("They are under the key with the id " + row.keyId()
                        + ", and the ids of those given are " + new KeyRing(given) + ". ")));
    }

    /** A database that is new, or from release 1, does not say which key it has. */
    private KeyRing firstRing(List<Bytes> given) {
        List<SealedValues.Value> samples = values.samples();
        return KeyRing.of(given.stream()
                .filter(key -> samples.isEmpty()
                        || samples.stream()
                                .anyMatch(value -> new MasterKey(key).opens(value.purpose(), value.sealed())))
                .findFirst()
                .orElseThrow(() -> wrongKey("")));
    }

    private Row agree(Instant now) {
        table.noteInUse(configured, now);
        KeyRing ring = masterKey.ring();
        // Not at the start: a service that fails to start must not bind an empty database to a mistaken key.
        Row row = table.read().orElseGet(() -> table.put(ring, now));
        Instant longAgo = now.minus(PATIENCE);
        boolean isDue = !row.isUnder(configured)
                && row.isUnder(ring.current())
                && !reportingSince.isAfter(longAgo)
                && !table.anotherWasInUseAfter(configured, longAgo);
        return isDue ? table.put(ring.followedBy(configured), now.plus(PATIENCE)) : row;
    }

    /** The database has another key than the one under which this replica has been sealing. */
    private void follow(Row row, Instant now) {
        replacing = true;
        table.unsettleUntil(now.plus(PATIENCE));
        if (row.isUnder(configured)) {
            masterKey.turnTo(row.open(configured));
            LOG.infof("Secrets are now sealed under the master key %s.", row.keyId());
        } else {
            LOG.errorf(
                    "The database is under the master key %s, which this replica lacks. Restart it with that key.",
                    row.keyId());
        }
    }

    private static Bytes read(String setting, String text) {
        try {
            return KeyRing.of(Bytes.fromBase64(text)).current();
        } catch (UnreadableException e) {
            throw new IllegalStateException(setting + " is unusable: a master key is 32 random bytes in base64", e);
        }
    }

    private static IllegalStateException wrongKey(String ids) {
        return new IllegalStateException(
                "The master key does not open the secrets in this database. " + ids
                        + "Set vesper.master-key to the key that sealed them. To replace that key, give it as vesper.former-master-key.");
    }
}
