package dev.patchbay.internal.store;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;

import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.Observation;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The one way to the adapter: each use is observed, and each failure gets its code. */
public final class Storage {
    private static final Logger LOG = LoggerFactory.getLogger(Storage.class);
    private static final int WRITES_PER_PURGE = 500;

    private final StorageAdapter adapter;
    private final Signals signals;
    private final GroupCommit inserts;
    private final GroupCommit puts;
    private final AtomicLong expiringWrites = new AtomicLong();

    public Storage(StorageAdapter adapter, Signals signals) {
        this.adapter = adapter;
        this.signals = signals;
        this.inserts = GroupCommit.ofPutIfAbsent(adapter.values());
        this.puts = GroupCommit.ofPut(adapter.values());
    }

    public Instant now() {
        return Instant.ofEpochMilli(signals.now().toEpochMilli());
    }

    public <T> T connections(String operation, Function<ConnectionStore, T> work) {
        return run(operation, () -> work.apply(adapter.connections()));
    }

    /** The work is also given the time. */
    public <T> T values(String operation, BiFunction<ValueStore, Instant, T> work) {
        return run(operation, () -> work.apply(adapter.values(), now()));
    }

    /** Stores each encrypted value whose key is absent, and returns those keys once they are committed. */
    public Set<ValueKey> putIfAbsent(List<StoredValue> batch) {
        return values("adapter.value.put", (values, now) -> inserts.write(batch, now));
    }

    /** Stores the encrypted values, whatever was there, and returns once they are committed. */
    public void put(List<StoredValue> batch) {
        values("adapter.value.put", (values, now) -> {
            puts.write(batch, now);
            return true;
        });
    }

    /** Writers pay for clearing up, so that the table stays bounded where no scheduler runs. */
    public void wroteExpiringValue() {
        if (expiringWrites.incrementAndGet() % WRITES_PER_PURGE == 0) {
            try {
                purge(2 * WRITES_PER_PURGE);
            } catch (ConnectorException e) {
                LOG.warn("Expired values were not purged this time", e);
            }
        }
    }

    /** A null namespace stands for all. */
    public void deleteValues(Tenant tenant, @Nullable String namespace) {
        values("adapter.value.delete", (values, now) -> {
            values.deleteAll(tenant, namespace);
            return true;
        });
    }

    public int purge(int limit) {
        return values("adapter.value.purge", (values, now) -> values.purge(now, limit));
    }

    private <T> T run(String operation, Supplier<T> work) {
        try (Observation span = signals.observe(operation, null)) {
            try {
                T result = work.get();
                describe(span, result);
                return result;
            } catch (RuntimeException e) {
                ConnectorException failure = e instanceof ConnectorException ours
                        ? ours
                        : new ConnectorException(
                                CONNECTOR_DATABASE_FAILED,
                                "The database failed in " + operation + " ("
                                        + e.getClass().getSimpleName()
                                        + "). Check that it is reachable, then try again.",
                                e);
                span.fail(failure);
                throw failure;
            }
        }
    }

    private static void describe(Observation span, Object result) {
        if (result instanceof Optional<?> found) {
            span.attribute("patchbay.adapter.found", found.isPresent());
        } else if (result instanceof Collection<?> listed) {
            span.attribute("patchbay.adapter.count", listed.size());
        } else if (result instanceof Boolean applied) {
            span.attribute("patchbay.adapter.applied", applied);
        }
    }
}
