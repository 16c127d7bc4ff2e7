package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The values of a state whose names start with one prefix. Names here are without it. */
record PrefixedValues(State state, String prefix) {
    static final int MAX_BATCH = 1000;

    State.Write write(String name, Object value, @Nullable Duration ttl) {
        return new State.Write(prefix + name, value, ttl);
    }

    String nameOf(State.Entry entry) {
        return entry.name().substring(prefix.length());
    }

    /** A value that is larger than its share of {@code maxBytes} is read only when it is asked for. */
    Page<State.Entry> list(@Nullable String after, int limit, long maxBytes) {
        return state.list(prefix, after == null ? null : prefix + after, limit, maxBytes);
    }

    /** For names that start with a time. Returns how many values it deleted. */
    long deleteBefore(Instant time) {
        long deleted = 0;
        List<String> names;
        do {
            names = list(null, MAX_BATCH, 0).items().stream()
                    .takeWhile(entry -> Ids.timeOf(nameOf(entry)).isBefore(time))
                    .map(State.Entry::name)
                    .toList();
            deleted += names.isEmpty() ? 0 : state.deleteAll(names);
        } while (names.size() == MAX_BATCH);
        return deleted;
    }
}
