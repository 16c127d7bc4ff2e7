package dev.patchbay.internal.store;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.json.StoredJson;
import dev.patchbay.internal.json.Values;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** {@link State} on one namespace of the value store, with every value encrypted. */
public final class SealedState implements State {
    private static final int MAX_NAME_LENGTH = 200;
    private static final Duration LONGEST_TTL = Duration.ofDays(365_000);

    private final Storage storage;
    private final Keyring keyring;
    private final ValueNamespace namespace;
    private final int maxBytes;

    public SealedState(Storage storage, Keyring keyring, ValueNamespace namespace, int maxBytes) {
        this.storage = storage;
        this.keyring = keyring;
        this.namespace = namespace;
        this.maxBytes = maxBytes;
    }

    @Override
    public <T> Optional<T> get(String name, Class<T> type) {
        return find(key(name)).map(stored -> open(stored, type));
    }

    @Override
    public void set(String name, Object value, @Nullable Duration ttl) {
        StoredValue sealed = seal(key(name), value, expiry(ttl));
        storage.values("adapter.value.put", (values, now) -> {
            values.put(sealed);
            return true;
        });
    }

    @Override
    public boolean setIfAbsent(String name, Object value, @Nullable Duration ttl) {
        return replace(null, seal(key(name), value, expiry(ttl)));
    }

    @Override
    public <T> Optional<T> update(
            String name, Class<T> type, @Nullable Duration ttl, UnaryOperator<@Nullable T> change) {
        return change(
                key(name), type, change, (present, kept) -> ttl == null ? kept : Optional.ofNullable(expiry(ttl)));
    }

    // Not the adapter's own increment, which would keep the number in the clear.
    @Override
    public long increment(String name, long delta, @Nullable Duration ttl) {
        return change(
                        key(name),
                        Long.class,
                        count -> Math.addExact(count == null ? 0 : count, delta),
                        (present, kept) -> present ? kept : Optional.ofNullable(expiry(ttl)))
                .orElseThrow();
    }

    private <T> Optional<T> change(
            ValueKey key,
            Class<T> type,
            UnaryOperator<@Nullable T> change,
            BiFunction<Boolean, Optional<Instant>, Optional<Instant>> expiry) {
        return Contention.retry(() -> {
                    StoredValue old = find(key).orElse(null);
                    T value = change.apply(old == null ? null : open(old, type));
                    boolean done;
                    if (value == null) {
                        done = old == null
                                || storage.values(
                                        "adapter.value.delete",
                                        (values, now) -> values.compareAndDelete(key, old.value(), now));
                    } else {
                        Optional<Instant> kept = Optional.ofNullable(old == null ? null : old.expiresAt());
                        done = replace(
                                old,
                                seal(key, value, expiry.apply(old != null, kept).orElse(null)));
                    }
                    return done ? new Changed<>(Optional.ofNullable(value)) : null;
                })
                .value();
    }

    private record Changed<T>(Optional<T> value) {}

    private boolean replace(@Nullable StoredValue old, StoredValue value) {
        return storage.values(
                "adapter.value.put",
                (values, now) ->
                        old == null ? values.putIfAbsent(value, now) : values.compareAndSet(old.value(), value, now));
    }

    @Override
    public boolean delete(String name) {
        ValueKey key = key(name);
        return storage.values("adapter.value.delete", (values, now) -> values.take(key, now))
                .isPresent();
    }

    @Override
    public Page<Entry> list(String prefix, @Nullable String cursor, int limit) {
        Require.pageSize(limit);
        ValueKey start = key(prefix);
        String after = cursor == null ? null : key(cursor).name();
        List<StoredValue> found =
                storage.values("adapter.value.list", (values, now) -> values.list(start, after, limit + 1, now));
        List<Entry> entries =
                found.stream().limit(limit).<Entry>map(Listed::new).toList();
        return new Page<>(entries, found.size() > limit ? entries.get(limit - 1).name() : null);
    }

    private Optional<StoredValue> find(ValueKey key) {
        return storage.values("adapter.value.get", (values, now) -> values.get(key, now));
    }

    private ValueKey key(String name) {
        return namespace.key(
                Text.storable(name, "The name of a state value", MAX_NAME_LENGTH, CONNECTOR_ARGUMENT_INVALID));
    }

    private @Nullable Instant expiry(@Nullable Duration ttl) {
        if (ttl == null) {
            return null;
        } else if (ttl.isNegative() || ttl.isZero() || ttl.compareTo(LONGEST_TTL) > 0) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID,
                    "The time to live is " + ttl + ". Use a positive one, or null for ever.");
        }
        storage.wroteExpiringValue();
        return storage.now().plus(ttl);
    }

    private StoredValue seal(ValueKey key, Object value, @Nullable Instant expiresAt) {
        byte[] json = StoredJson.revealed(Values.tree(value));
        if (json.length > maxBytes) {
            throw new ConnectorException(
                    CONNECTOR_PAYLOAD_TOO_LARGE,
                    "A state value has " + json.length + " bytes of JSON. Keep it within " + maxBytes + ".");
        }
        return new StoredValue(key, keyring.seal(json, ValueNamespace.binding(key)), expiresAt);
    }

    private <T> T open(StoredValue stored, Class<T> type) {
        byte[] json = keyring.open(stored.value(), ValueNamespace.binding(stored.key()));
        return Values.convert(StoredJson.read(json, JsonNode.class), type, CONNECTOR_DATA_UNREADABLE, "A state value");
    }

    private final class Listed implements Entry {
        private final StoredValue stored;

        Listed(StoredValue stored) {
            this.stored = stored;
        }

        @Override
        public String name() {
            return stored.key().name().substring(namespace.prefix().length());
        }

        @Override
        public <T> T value(Class<T> type) {
            return open(stored, type);
        }

        @Override
        public Optional<Instant> expiresAt() {
            return Optional.ofNullable(stored.expiresAt());
        }
    }
}
