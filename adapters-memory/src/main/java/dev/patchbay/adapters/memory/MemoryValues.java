package dev.patchbay.adapters.memory;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.temporal.ChronoUnit.MILLIS;

import dev.patchbay.adapters.memory.MemoryAdapter.Operation;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ListedValue;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

final class MemoryValues implements ValueStore {
    private final CallCounts counts;
    private final NavigableMap<String, StoredValue> byPath = new TreeMap<>();
    private final NavigableSet<StoredValue> byExpiry = new TreeSet<>(
            Comparator.comparing((StoredValue value) -> Objects.requireNonNullElse(value.expiresAt(), Instant.MAX))
                    .thenComparing(value -> path(value.key())));

    MemoryValues(CallCounts counts) {
        this.counts = counts;
    }

    @Override
    public synchronized Optional<StoredValue> get(ValueKey key, Instant now) {
        counts.record(Operation.VALUE_GET);
        return live(key, now);
    }

    @Override
    public synchronized void put(StoredValue value) {
        counts.record(Operation.VALUE_PUT);
        store(value);
    }

    @Override
    public boolean putIfAbsent(StoredValue value, Instant now) {
        return !putAllIfAbsent(List.of(value), now).isEmpty();
    }

    @Override
    public synchronized Set<ValueKey> putAllIfAbsent(Collection<StoredValue> values, Instant now) {
        counts.record(Operation.VALUE_PUT_IF_ABSENT);
        Set<ValueKey> stored = new HashSet<>();
        for (StoredValue value : values) {
            if (live(value.key(), now).isEmpty()) {
                store(value);
                stored.add(value.key());
            }
        }
        return stored;
    }

    @Override
    public synchronized boolean compareAndSet(String expected, StoredValue value, Instant now) {
        counts.record(Operation.VALUE_COMPARE_AND_SET);
        boolean matches = holds(value.key(), expected, now);
        if (matches) {
            store(value);
        }
        return matches;
    }

    @Override
    public synchronized boolean compareAndDelete(ValueKey key, String expected, Instant now) {
        counts.record(Operation.VALUE_COMPARE_AND_DELETE);
        boolean matches = holds(key, expected, now);
        if (matches) {
            remove(key);
        }
        return matches;
    }

    @Override
    public synchronized Optional<StoredValue> take(ValueKey key, Instant now) {
        counts.record(Operation.VALUE_TAKE);
        Optional<StoredValue> value = live(key, now);
        value.ifPresent(unused -> remove(key));
        return value;
    }

    @Override
    public synchronized long increment(ValueKey key, long delta, @Nullable Instant expiresAt, Instant now) {
        counts.record(Operation.VALUE_INCREMENT);
        StoredValue counter = live(key, now).orElse(new StoredValue(key, "0", expiresAt));
        long sum;
        try {
            sum = Math.addExact(Long.parseLong(counter.value()), delta);
        } catch (NumberFormatException | ArithmeticException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID,
                    "The value is no counter, or the sum is past 64 bits. Delete it or use another name.");
        }
        store(new StoredValue(key, Long.toString(sum), counter.expiresAt()));
        return sum;
    }

    @Override
    public synchronized List<StoredValue> list(ValueKey prefix, @Nullable String afterName, int limit, Instant now) {
        counts.record(Operation.VALUE_LIST);
        return liveUnder(prefix, afterName, now).limit(limit).toList();
    }

    @Override
    public List<ListedValue> list(
            ValueKey prefix, @Nullable String afterName, int limit, long maxValueBytes, Instant now) {
        return list(prefix, afterName, limit, now).stream()
                .map(value -> ListedValue.of(value, maxValueBytes))
                .toList();
    }

    @Override
    public synchronized List<StoredValue> getAll(Collection<ValueKey> keys, Instant now) {
        counts.record(Operation.VALUE_GET);
        return keys.stream().flatMap(key -> live(key, now).stream()).toList();
    }

    @Override
    public synchronized void putAll(Collection<StoredValue> values) {
        counts.record(Operation.VALUE_PUT);
        values.forEach(this::store);
    }

    @Override
    public synchronized int deleteKeys(Collection<ValueKey> keys, Instant now) {
        counts.record(Operation.VALUE_TAKE);
        return removeAll(keys.stream().flatMap(key -> live(key, now).stream()));
    }

    @Override
    public synchronized long count(ValueKey prefix, Instant now) {
        counts.record(Operation.VALUE_LIST);
        return liveUnder(prefix, null, now).count();
    }

    @Override
    public synchronized int deleteByPrefix(ValueKey prefix, int limit, Instant now) {
        counts.record(Operation.VALUE_DELETE_ALL);
        return removeAll(liveUnder(prefix, null, now).limit(limit));
    }

    @Override
    public synchronized Page<StoredValue> scan(@Nullable String cursor, int limit, Instant now) {
        counts.record(Operation.VALUE_SCAN);
        String after = cursor == null ? null : new String(Base64.getUrlDecoder().decode(cursor), UTF_8);
        List<StoredValue> values = under("", after)
                .filter(value -> isLive(value, now))
                .limit(limit)
                .toList();
        if (values.size() < limit) {
            return new Page<>(values, null);
        }
        byte[] last = path(values.get(limit - 1).key()).getBytes(UTF_8);
        return new Page<>(values, Base64.getUrlEncoder().withoutPadding().encodeToString(last));
    }

    @Override
    public synchronized void deleteAll(Tenant tenant, @Nullable String namespace) {
        counts.record(Operation.VALUE_DELETE_ALL);
        removeAll(under(path(tenant, namespace), null));
    }

    @Override
    public synchronized int purge(Instant now, int limit) {
        counts.record(Operation.VALUE_PURGE);
        int purged = 0;
        while (purged < limit && !byExpiry.isEmpty() && !isLive(byExpiry.first(), now)) {
            remove(byExpiry.first().key());
            purged++;
        }
        return purged;
    }

    synchronized void clear() {
        byPath.clear();
        byExpiry.clear();
    }

    private int removeAll(Stream<StoredValue> values) {
        List<StoredValue> removed = values.toList();
        removed.forEach(value -> remove(value.key()));
        return removed.size();
    }

    private Stream<StoredValue> liveUnder(ValueKey prefix, @Nullable String afterName, Instant now) {
        String after = afterName == null ? null : path(prefix.tenant(), prefix.namespace()) + afterName;
        return under(path(prefix), after).filter(value -> isLive(value, now));
    }

    private Stream<StoredValue> under(String prefix, @Nullable String after) {
        return Stream.iterate(
                        after == null || after.compareTo(prefix) < 0
                                ? byPath.ceilingEntry(prefix)
                                : byPath.higherEntry(after),
                        entry -> entry != null && entry.getKey().startsWith(prefix),
                        entry -> byPath.higherEntry(entry.getKey()))
                .map(Map.Entry::getValue);
    }

    private boolean holds(ValueKey key, String expected, Instant now) {
        return live(key, now).filter(value -> value.value().equals(expected)).isPresent();
    }

    private Optional<StoredValue> live(ValueKey key, Instant now) {
        return Optional.ofNullable(byPath.get(path(key))).filter(value -> isLive(value, now));
    }

    private static boolean isLive(StoredValue value, Instant now) {
        return value.expiresAt() == null || value.expiresAt().isAfter(now);
    }

    private void store(StoredValue given) {
        Instant expiresAt = given.expiresAt();
        StoredValue value =
                new StoredValue(given.key(), given.value(), expiresAt == null ? null : expiresAt.truncatedTo(MILLIS));
        remove(value.key());
        byPath.put(path(value.key()), value);
        byExpiry.add(value);
    }

    private void remove(ValueKey key) {
        StoredValue removed = byPath.remove(path(key));
        if (removed != null) {
            byExpiry.remove(removed);
        }
    }

    private static String path(ValueKey key) {
        return path(key.tenant(), key.namespace()) + key.name();
    }

    /** No part of a key holds NUL, so two keys never share a path. */
    private static String path(Tenant tenant, @Nullable String namespace) {
        return tenant.scope() + '\0' + tenant.identity() + '\0' + (namespace == null ? "" : namespace + '\0');
    }
}
