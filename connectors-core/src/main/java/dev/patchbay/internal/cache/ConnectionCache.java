package dev.patchbay.internal.cache;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.RemovalCause;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Workers;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.spi.StoredConnection;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps opened connections. An entry past the staleness bound is checked against the database, and kept, with its
 * client, if its version is still the newest.
 */
public final class ConnectionCache {
    private static final int STRIPES = 1024;
    private static final Duration IDLE_LIMIT = Duration.ofMinutes(30);

    private final Rows rows;
    private final RowCipher cipher;
    private final Workers workers;
    private final Clock clock;
    private final long stalenessMillis;
    private final Cache<ConnectionKey, OpenConnection<?>> entries;
    // Counts this node's writes, so that a read which began before one cannot put its old row back afterwards.
    private final AtomicLongArray writes = new AtomicLongArray(STRIPES);

    // The cache's own clock moves only at a load, which spares each hit a call to the system's.
    private volatile long lastLoadNanos = System.nanoTime();

    public ConnectionCache(Rows rows, RowCipher cipher, Workers workers, Clock clock, Duration staleness, long size) {
        this.rows = rows;
        this.cipher = cipher;
        this.workers = workers;
        this.clock = clock;
        this.stalenessMillis = staleness.toMillis();
        this.entries = Caffeine.newBuilder()
                .maximumSize(size)
                .expireAfterAccess(IDLE_LIMIT)
                .ticker(() -> lastLoadNanos)
                .executor(Runnable::run)
                .<ConnectionKey, OpenConnection<?>>removalListener((key, gone, cause) -> retire(gone, cause))
                .build();
    }

    /** At most the staleness bound behind the database. */
    public <C> OpenConnection<C> get(ConnectorSpec<C> spec, ConnectionKey key) {
        OpenConnection<C> cached = cached(spec, key);
        return cached != null && isRecent(cached, clock.millis()) ? cached : load(spec, key);
    }

    /** The cached connection, if it can serve with no read, no refresh and no error. */
    public @Nullable OpenConnection<?> ready(ConnectorSpec<?> spec, ConnectionKey key) {
        OpenConnection<?> cached = cached(spec, key);
        if (cached == null || !cached.usable) {
            return null;
        }
        long now = clock.millis();
        return isRecent(cached, now) && now < cached.refreshAtMillis ? cached : null;
    }

    private boolean isRecent(OpenConnection<?> cached, long now) {
        long age = now - cached.checkedAtMillis;
        return age >= 0 && age < stalenessMillis;
    }

    /** As the database has it now. */
    public <C> OpenConnection<C> load(ConnectorSpec<C> spec, ConnectionKey key) {
        long writesBefore = writes.get(stripe(key));
        long readAt = clock.millis();
        StoredConnection stored = rows.findStored(key).orElse(null);
        if (stored == null) {
            entries.invalidate(key);
            throw Rows.notConnected(key);
        }
        OpenConnection<C> opened = reuseOrOpen(spec, stored);
        if (stalenessMillis == 0) {
            return opened;
        }
        lastLoadNanos = System.nanoTime();
        OpenConnection<?> kept = entries.asMap().compute(key, (unused, present) -> {
            boolean newerIsThere =
                    present != null && present.row.id().equals(stored.id()) && present.row.version() > stored.version();
            if (newerIsThere) {
                return present;
            } else if (writes.get(stripe(key)) != writesBefore) {
                // A write came during the read, so the row may be old already. Keep only an entry that matches it.
                return present != null && matches(present, spec, stored) ? present : null;
            }
            OpenConnection<?> chosen = present != null && matches(present, spec, stored) ? present : opened;
            chosen.checkedAtMillis = readAt;
            chosen.client.keep();
            return chosen;
        });
        return kept != null && matches(kept, spec, stored) ? cast(kept) : opened;
    }

    /** The same connection as the database has it now. A successor under the same key does not count. */
    public <C> OpenConnection<C> reload(OpenConnection<C> known) {
        return sameAs(known, load(known.spec, known.key()));
    }

    /** As {@link #reload}, at most the staleness bound behind the database. */
    public <C> OpenConnection<C> newest(OpenConnection<C> known) {
        return sameAs(known, get(known.spec, known.key()));
    }

    private static <C> OpenConnection<C> sameAs(OpenConnection<C> known, OpenConnection<C> found) {
        if (!found.row.id().equals(known.row.id())) {
            throw Rows.notConnected(known.key());
        }
        return found;
    }

    /** Opens a row that was just read by another index. */
    public <C> OpenConnection<C> open(ConnectorSpec<C> spec, StoredConnection stored) {
        OpenConnection<C> cached = cached(spec, stored.key());
        if (cached != null && matches(cached, spec, stored)) {
            return cached;
        }
        // Only a read that began with the key known can be cached safely.
        OpenConnection<C> opened = stalenessMillis == 0 ? reuseOrOpen(spec, stored) : load(spec, stored.key());
        if (!opened.row.id().equals(stored.id())) {
            throw Rows.notConnected(stored.key());
        }
        return opened;
    }

    /** Notes that a read by another index, which began at this time, found the connection as it is cached. */
    public void confirm(OpenConnection<?> connection, Instant readAt) {
        lastLoadNanos = System.nanoTime();
        if (connection.equals(entries.getIfPresent(connection.key()))) {
            connection.checkedAtMillis = readAt.toEpochMilli();
        }
    }

    private <C> OpenConnection<C> reuseOrOpen(ConnectorSpec<C> spec, StoredConnection stored) {
        OpenConnection<C> cached = cached(spec, stored.key());
        return cached != null && matches(cached, spec, stored)
                ? cached
                : OpenConnection.open(spec, Row.of(stored), cipher);
    }

    /** Hits go unrecorded: an entry in use is loaded again at each staleness bound, and that counts as its use. */
    private <C> @Nullable OpenConnection<C> cached(ConnectorSpec<C> spec, ConnectionKey key) {
        OpenConnection<?> entry = stalenessMillis == 0 ? null : entries.policy().getIfPresentQuietly(key);
        return entry != null && isOf(entry, spec) ? cast(entry) : null;
    }

    private static boolean matches(OpenConnection<?> entry, ConnectorSpec<?> spec, StoredConnection stored) {
        return isOf(entry, spec) && entry.row.id().equals(stored.id()) && entry.row.version() == stored.version();
    }

    @SuppressWarnings("ReferenceEquality") // A replaced definition must not serve, however alike it is.
    public static boolean isOf(OpenConnection<?> entry, ConnectorSpec<?> spec) {
        return entry.spec == spec;
    }

    @SuppressWarnings("unchecked") // Only after isOf.
    public static <C> OpenConnection<C> cast(OpenConnection<?> entry) {
        return (OpenConnection<C>) entry;
    }

    public void invalidate(ConnectionKey key) {
        writes.incrementAndGet(stripe(key));
        entries.invalidate(key);
    }

    public void forget(String connector) {
        entries.asMap().keySet().removeIf(key -> key.connector().equals(connector));
    }

    public void clear() {
        entries.invalidateAll();
    }

    private void retire(@Nullable OpenConnection<?> gone, RemovalCause cause) {
        ClientSlot client = Objects.requireNonNull(gone).client;
        if (!client.stopKeeping()) {
            return;
        }
        try {
            if (cause.wasEvicted()) {
                // Eviction runs under the cache's lock, on some other tenant's call.
                workers.submit(client::closeIfUnused);
                return;
            }
        } catch (ConnectorException closing) {
            // The manager is closing and takes no task, so the client is closed on this thread.
        }
        client.closeIfUnused();
    }

    private static int stripe(ConnectionKey key) {
        return key.hashCode() & (STRIPES - 1);
    }
}
