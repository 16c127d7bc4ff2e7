package dev.patchbay.spi;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Keeps expiring values: OAuth state, leases, de-duplication marks, counters and connector state. The caller supplies
 * the time. A value that has expired at {@code now} is absent to every method, purged or not. See
 * {@link StorageAdapter} for what holds for every method.
 *
 * <p>The default methods work on several values. Each is atomic for every single value, but not as a whole: after an
 * exception, any part of a batch may have been written. A batch may span tenants, and names no key twice. The defaults
 * go one value at a time, so override them with what the database does in one round trip.
 */
public interface ValueStore {
    /** Reads the value under this key. */
    Optional<StoredValue> get(ValueKey key, Instant now);

    /** Stores the value, whatever was there. */
    void put(StoredValue value);

    /** Stores the value unless its key has one, and returns whether it did. Of several callers, one does. */
    boolean putIfAbsent(StoredValue value, Instant now);

    /** Replaces text and expiry if the present text is exactly {@code expected}. */
    boolean compareAndSet(String expected, StoredValue value, Instant now);

    /** Deletes the value if its text is exactly {@code expected}. */
    boolean compareAndDelete(ValueKey key, String expected, Instant now);

    /** Deletes the value and returns it. Of several callers, one gets it. */
    Optional<StoredValue> take(ValueKey key, Instant now);

    /**
     * Adds to a counter, which is a value whose text is a decimal number, and returns the sum. An absent counter starts
     * from zero with {@code expiresAt}; a present one keeps its expiry.
     *
     * @throws RuntimeException on an overflow, or if the text is no number; the value then stays as it is
     */
    long increment(ValueKey key, long delta, @Nullable Instant expiresAt, Instant now);

    /**
     * Up to {@code limit} values of one namespace whose names start with the name of {@code prefix}, after
     * {@code afterName} if that is given. Names are in a fixed order, which for ASCII is that of their bytes.
     */
    List<StoredValue> list(ValueKey prefix, @Nullable String afterName, int limit, Instant now);

    /**
     * Walks all values of all tenants. One that exists throughout the walk is seen once. The cursor is ASCII. A page may
     * end before {@code limit}, so that large values do not fill the heap.
     */
    Page<StoredValue> scan(@Nullable String cursor, int limit, Instant now);

    /** Deletes the tenant's values in one namespace, or with null in all. */
    void deleteAll(Tenant tenant, @Nullable String namespace);

    /** Deletes up to {@code limit} expired values, and returns how many. */
    int purge(Instant now, int limit);

    /** The values that exist under these keys, in any order. */
    default List<StoredValue> getAll(Collection<ValueKey> keys, Instant now) {
        return keys.stream().flatMap(key -> get(key, now).stream()).toList();
    }

    /** Stores the values, whatever was there. Once an adapter overrides this, concurrent callers share batches. */
    default void putAll(Collection<StoredValue> values) {
        values.forEach(this::put);
    }

    /**
     * Stores each value whose key is absent, and returns the keys that this call stored. Once an adapter overrides this,
     * concurrent callers share batches. Two batches with the same keys in different orders must not deadlock.
     */
    default Set<ValueKey> putAllIfAbsent(Collection<StoredValue> values, Instant now) {
        Set<ValueKey> stored = new HashSet<>();
        for (StoredValue value : values) {
            if (putIfAbsent(value, now)) {
                stored.add(value.key());
            }
        }
        return stored;
    }

    /**
     * Gives values that were read before their new texts, and returns how many it changed. A value whose text has
     * changed since is left as it is.
     *
     * @param newTexts the text for each value as it was read; the expiry stays
     */
    default int replaceTexts(Map<StoredValue, String> newTexts, Instant now) {
        return (int) newTexts.entrySet().stream()
                .filter(change -> {
                    StoredValue seen = change.getKey();
                    return compareAndSet(
                            seen.value(), new StoredValue(seen.key(), change.getValue(), seen.expiresAt()), now);
                })
                .count();
    }

    /** Deletes the values under these keys, and returns how many this call deleted. */
    default int deleteKeys(Collection<ValueKey> keys, Instant now) {
        return (int) keys.stream().filter(key -> take(key, now).isPresent()).count();
    }

    /**
     * Lists as {@link #list(ValueKey, String, int, Instant)} does, but leaves out each text of more than
     * {@code maxValueBytes}. An implementation must not hold those texts in memory together, which is why the default
     * reads one value at a time.
     */
    default List<ListedValue> list(
            ValueKey prefix, @Nullable String afterName, int limit, long maxValueBytes, Instant now) {
        List<ListedValue> listed = new ArrayList<>();
        String last = afterName;
        while (listed.size() < limit) {
            List<StoredValue> next = list(prefix, last, 1, now);
            if (next.isEmpty()) {
                break;
            }
            listed.add(ListedValue.of(next.get(0), maxValueBytes));
            last = next.get(0).key().name();
        }
        return listed;
    }

    /** Counts the values of one namespace whose names start with the name of {@code prefix}. */
    default long count(ValueKey prefix, Instant now) {
        long count = 0;
        for (List<StoredValue> next = list(prefix, null, 1, now); !next.isEmpty(); count++) {
            next = list(prefix, next.get(0).key().name(), 1, now);
        }
        return count;
    }

    /**
     * Deletes the first {@code limit} values that {@link #list(ValueKey, String, int, Instant)} would give, and returns
     * how many. Fewer than {@code limit} means that none is left, except those that another caller was changing.
     */
    default int deleteByPrefix(ValueKey prefix, int limit, Instant now) {
        int deleted = 0;
        while (deleted < limit) {
            List<StoredValue> first = list(prefix, null, 1, now);
            if (first.isEmpty()) {
                break;
            }
            deleted += take(first.get(0).key(), now).isPresent() ? 1 : 0;
        }
        return deleted;
    }
}
