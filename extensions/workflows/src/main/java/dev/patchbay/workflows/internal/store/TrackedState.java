package dev.patchbay.workflows.internal.store;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Remembers the names that are written through it. Work that is under way when its tenant is deleted may go on writing,
 * and uses this to take those values back. Thread-safe.
 */
public final class TrackedState implements State {
    private final Set<String> written = ConcurrentHashMap.newKeySet();
    private final State state;

    public TrackedState(State state) {
        this.state = state;
    }

    /** Deletes what was written if the test holds. The test is not run if nothing was written. */
    public void undoIf(BooleanSupplier ownerIsGone) {
        List<String> names = List.copyOf(written);
        if (!names.isEmpty() && ownerIsGone.getAsBoolean()) {
            state.deleteAll(names);
        }
    }

    /** Takes the name once the write is over, so that a name which the store refuses is not kept. */
    private <T> T wrote(String name, T result) {
        written.add(name);
        return result;
    }

    @Override
    public void set(String name, Object value, @Nullable Duration ttl) {
        state.set(name, value, ttl);
        written.add(name);
    }

    @Override
    public boolean setIfAbsent(String name, Object value, @Nullable Duration ttl) {
        return state.setIfAbsent(name, value, ttl) && wrote(name, true);
    }

    @Override
    public <T> Optional<T> update(
            String name, Class<T> type, @Nullable Duration ttl, UnaryOperator<@Nullable T> change) {
        return wrote(name, state.update(name, type, ttl, change));
    }

    @Override
    public <T> Optional<Entry> update(Entry seen, Class<T> type, UnaryOperator<@Nullable T> change) {
        return wrote(seen.name(), state.update(seen, type, change));
    }

    @Override
    public long increment(String name, long delta, @Nullable Duration ttl) {
        return wrote(name, state.increment(name, delta, ttl));
    }

    @Override
    public <T> Optional<T> get(String name, Class<T> type) {
        return state.get(name, type);
    }

    @Override
    public Map<String, Entry> getAll(Collection<String> names) {
        return state.getAll(names);
    }

    @Override
    public Page<Entry> list(String prefix, @Nullable String cursor, int limit) {
        return state.list(prefix, cursor, limit);
    }

    @Override
    public boolean delete(String name) {
        return state.delete(name);
    }

    @Override
    public int deleteByPrefix(String prefix, int limit) {
        return state.deleteByPrefix(prefix, limit);
    }
}
