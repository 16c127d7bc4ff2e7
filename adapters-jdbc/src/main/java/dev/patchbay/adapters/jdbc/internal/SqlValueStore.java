package dev.patchbay.adapters.jdbc.internal;

import static dev.patchbay.adapters.jdbc.internal.Columns.millis;

import dev.patchbay.adapters.jdbc.internal.ValueTable.Expiry;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The value store of both SQL adapters. Each write is one conditional statement, tried again if another writer came
 * between. An insert never shares a transaction with a look-up that missed, whose gap lock would deadlock on InnoDB.
 */
public final class SqlValueStore implements ValueStore {
    /** Every node writes the rows of a batch in this order, so that two batches do not deadlock. */
    private static final Comparator<ValueKey> LOCK_ORDER = Comparator.comparing(
                    (ValueKey key) -> key.tenant().scope())
            .thenComparing(key -> key.tenant().identity())
            .thenComparing(ValueKey::namespace)
            .thenComparing(ValueKey::name);

    /** A page of a scan ends early once it holds this much text. */
    private static final long SCAN_BYTES = 8 << 20;

    private final ValueTable table;

    public SqlValueStore(ValueTable table) {
        this.table = table;
    }

    @Override
    public Optional<StoredValue> get(ValueKey key, Instant now) {
        return table.select(List.of(key), millis(now)).stream().findFirst();
    }

    @Override
    public List<StoredValue> getAll(Collection<ValueKey> keys, Instant now) {
        List<StoredValue> found = new ArrayList<>();
        batchesOfKeys(keys).forEach(batch -> found.addAll(table.select(batch, millis(now))));
        return found;
    }

    @Override
    public void put(StoredValue value) {
        putAll(List.of(value));
    }

    @Override
    public void putAll(Collection<StoredValue> values) {
        batches(values, StoredValue::key, StoredValue::value).forEach(table::upsert);
    }

    @Override
    public boolean putIfAbsent(StoredValue value, Instant now) {
        return !putAllIfAbsent(List.of(value), now).isEmpty();
    }

    @Override
    public Set<ValueKey> putAllIfAbsent(Collection<StoredValue> values, Instant now) {
        Set<ValueKey> stored = new HashSet<>();
        for (List<StoredValue> pending : batches(values, StoredValue::key, StoredValue::value)) {
            while (!pending.isEmpty()) {
                stored.addAll(table.insert(pending));
                pending.removeIf(value -> stored.contains(value.key()));
                if (!pending.isEmpty()) {
                    Set<ValueKey> live = table.select(keys(pending), millis(now)).stream()
                            .map(StoredValue::key)
                            .collect(Collectors.toSet());
                    pending.removeIf(value -> live.contains(value.key()));
                }
                if (!pending.isEmpty()) {
                    table.delete(keys(pending), new Expiry(Long.MIN_VALUE, millis(now)));
                }
            }
        }
        return stored;
    }

    @Override
    public boolean compareAndSet(String expected, StoredValue value, Instant now) {
        Columns.requireStorable(value.value());
        return Columns.storable(expected) && table.replace(expected, value, millis(now));
    }

    @Override
    public int replaceTexts(Map<StoredValue, String> newTexts, Instant now) {
        List<Map.Entry<StoredValue, String>> changes = newTexts.entrySet().stream()
                .filter(change -> Columns.storable(change.getKey().value()))
                .toList();
        return batches(changes, change -> change.getKey().key(), Map.Entry::getValue).stream()
                .mapToInt(batch -> table.replaceTexts(batch, millis(now)))
                .sum();
    }

    @Override
    public boolean compareAndDelete(ValueKey key, String expected, Instant now) {
        return Columns.storable(expected) && table.delete(key, expected, live(now));
    }

    @Override
    public Optional<StoredValue> take(ValueKey key, Instant now) {
        while (true) {
            Optional<StoredValue> seen = get(key, now);
            if (seen.isEmpty()) {
                return seen;
            }
            long expiresAt = millis(seen.get().expiresAt());
            if (table.delete(key, seen.get().value(), new Expiry(expiresAt - 1, expiresAt))) {
                return seen;
            }
        }
    }

    @Override
    public long increment(ValueKey key, long delta, @Nullable Instant expiresAt, Instant now) {
        while (true) {
            Optional<String> sum = table.changeText(key, millis(now), counter -> add(counter, delta));
            if (sum.isPresent()) {
                return Long.parseLong(sum.get());
            }
            if (putIfAbsent(new StoredValue(key, Long.toString(delta), expiresAt), now)) {
                return delta;
            }
        }
    }

    @Override
    public List<StoredValue> list(ValueKey prefix, @Nullable String afterName, int limit, Instant now) {
        return table.select(KeyRange.under(prefix, afterName), limit, millis(now));
    }

    @Override
    public List<ListedValue> list(
            ValueKey prefix, @Nullable String afterName, int limit, long maxValueBytes, Instant now) {
        return table.selectSizes(KeyRange.under(prefix, afterName), limit, maxValueBytes, millis(now));
    }

    @Override
    public long count(ValueKey prefix, Instant now) {
        return table.count(KeyRange.under(prefix, null), millis(now));
    }

    @Override
    public Page<StoredValue> scan(@Nullable String cursor, int limit, Instant now) {
        long largest = SCAN_BYTES / limit;
        List<ListedValue> listed = cursor == null
                ? table.selectSizes(KeyRange.of(List.of(), null), limit, largest, millis(now))
                : after(ScanCursor.decode(cursor), limit, largest, millis(now));
        List<StoredValue> values = new ArrayList<>();
        long bytes = 0;
        for (ListedValue each : listed) {
            if (each.value() != null) {
                values.add(new StoredValue(each.key(), each.value(), each.expiresAt()));
            } else {
                get(each.key(), now).ifPresent(values::add);
            }
            bytes += each.bytes();
            if (bytes > SCAN_BYTES) {
                return new Page<>(values, ScanCursor.encode(each.key()));
            }
        }
        return new Page<>(
                values,
                listed.size() < limit
                        ? null
                        : ScanCursor.encode(listed.get(limit - 1).key()));
    }

    @Override
    public int deleteKeys(Collection<ValueKey> keys, Instant now) {
        return batchesOfKeys(keys).stream()
                .mapToInt(batch -> table.delete(batch, live(now)))
                .sum();
    }

    @Override
    public int deleteByPrefix(ValueKey prefix, int limit, Instant now) {
        return table.deleteFirst(KeyRange.under(prefix, null), limit, millis(now));
    }

    @Override
    public void deleteAll(Tenant tenant, @Nullable String namespace) {
        Columns.requireStorable(namespace);
        table.delete(KeyRange.of(
                namespace == null
                        ? List.of(tenant.scope(), tenant.identity())
                        : List.of(tenant.scope(), tenant.identity(), namespace),
                null));
    }

    @Override
    public int purge(Instant now, int limit) {
        return table.deleteExpired(limit, millis(now));
    }

    /** One index range per key column, because MariaDB reads the whole index for a comparison of rows. */
    private List<ListedValue> after(List<String> key, int limit, long maxValueBytes, long now) {
        List<ListedValue> values = new ArrayList<>();
        for (int greater = key.size() - 1; greater >= 0 && values.size() < limit; greater--) {
            KeyRange range = KeyRange.of(key.subList(0, greater), key.get(greater));
            values.addAll(table.selectSizes(range, limit - values.size(), maxValueBytes, now));
        }
        return values;
    }

    private static String add(String counter, long delta) {
        try {
            return Long.toString(Math.addExact(Long.parseLong(counter), delta));
        } catch (NumberFormatException | ArithmeticException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID,
                    "The value is no counter, or the sum is past 64 bits. Delete it or use another name.");
        }
    }

    private static Expiry live(Instant now) {
        return new Expiry(millis(now), Columns.NEVER);
    }

    private static List<ValueKey> keys(List<StoredValue> values) {
        return values.stream().map(StoredValue::key).toList();
    }

    private static List<List<ValueKey>> batchesOfKeys(Collection<ValueKey> keys) {
        return batches(keys, key -> key, key -> "");
    }

    private static <T> List<List<T>> batches(Collection<T> rows, Function<T, ValueKey> key, Function<T, String> text) {
        return Batches.of(rows, Comparator.comparing(key, LOCK_ORDER), text);
    }
}
