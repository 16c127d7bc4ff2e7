package dev.patchbay.workflows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import dev.patchbay.schema.Schema;
import dev.patchbay.workflows.internal.Require;
import dev.patchbay.workflows.internal.json.StoredJson;
import dev.patchbay.workflows.internal.store.StateNames;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** The users' own values, kept apart from the runs by a prefix. */
record PrefixedState(RunStore store, String prefix) implements WorkflowState {
    private static final int MAX_NAME_LENGTH = 120;
    private static final Schema<Object> ANY = Schema.of(Object.class);

    @Override
    public <T> Optional<T> get(String name, Class<T> type) {
        return store.state().get(full(name), type);
    }

    @Override
    public void set(String name, Object value, @Nullable Duration ttl) {
        store.state().set(full(name), fitting(value), ttl);
    }

    @Override
    public boolean setIfAbsent(String name, Object value, @Nullable Duration ttl) {
        return store.state().setIfAbsent(full(name), fitting(value), ttl);
    }

    @Override
    public <T> Optional<T> update(
            String name, Class<T> type, @Nullable Duration ttl, UnaryOperator<@Nullable T> change) {
        return store.state().update(full(name), type, ttl, present -> {
            T next = change.apply(present);
            return next == null ? null : fitting(next);
        });
    }

    @Override
    public long increment(String name, long delta, @Nullable Duration ttl) {
        return store.state().increment(full(name), delta, ttl);
    }

    @Override
    public boolean delete(String name) {
        return store.state().delete(full(name));
    }

    @Override
    public Page<State.Entry> list(String start, @Nullable String cursor, int limit) {
        Page<State.Entry> page = store.state().list(full(start), cursor == null ? null : full(cursor), limit);
        return new Page<>(
                page.items().stream()
                        .<State.Entry>map(stored -> new Listed(stored.name().substring(prefix.length()), stored))
                        .toList(),
                page.next() == null ? null : page.next().substring(prefix.length()));
    }

    @Override
    public Statistics statistics() {
        return StateNames.under(prefix, store.state())
                .map(stored -> new Statistics(
                        1,
                        stored.expiresAt().isPresent() ? 1 : 0,
                        stored.value(JsonNode.class).toString().getBytes(UTF_8).length))
                .reduce(
                        new Statistics(0, 0, 0),
                        (sum, one) -> new Statistics(
                                sum.values() + one.values(),
                                sum.expiring() + one.expiring(),
                                sum.bytes() + one.bytes()));
    }

    @Override
    public long clear() {
        return store.deleteAll(prefix);
    }

    private String full(String name) {
        if (name.length() > MAX_NAME_LENGTH) {
            throw Require.badArgument("The name of a state value has " + name.length() + " characters. Use at most "
                    + MAX_NAME_LENGTH + ".");
        }
        return prefix + name;
    }

    private static <T> T fitting(T value) {
        String json;
        try {
            json = ANY.reveal(value).toString();
        } catch (RuntimeException unwritable) {
            return value; // The store refuses it, and says why without quoting it.
        }
        StoredJson.requireFits(json, "A state value");
        return value;
    }

    private record Listed(String name, State.Entry stored) implements State.Entry {
        @Override
        public <T> T value(Class<T> type) {
            return stored.value(type);
        }

        @Override
        public Optional<Instant> expiresAt() {
            return stored.expiresAt();
        }
    }
}
