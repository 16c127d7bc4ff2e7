package dev.patchbay.adapters.memory;

import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.ValueStore;

/**
 * Keeps everything on the heap and counts the calls that it gets. Thread-safe. Closing it keeps the data, so a test can
 * start a second manager on the same adapter.
 */
public final class MemoryAdapter implements StorageAdapter {
    /**
     * One method of the two stores. A batch counts as one call of the method that it repeats, counting values as a list,
     * and deleting by prefix as {@code VALUE_DELETE_ALL}. Later releases may add constants.
     */
    public enum Operation {
        CONNECTION_FIND,
        CONNECTION_FIND_BY_WEBHOOK_HASH,
        CONNECTION_LIST,
        CONNECTION_COUNT,
        CONNECTION_INSERT,
        CONNECTION_UPDATE,
        CONNECTION_DELETE,
        VALUE_GET,
        VALUE_PUT,
        VALUE_PUT_IF_ABSENT,
        VALUE_COMPARE_AND_SET,
        VALUE_COMPARE_AND_DELETE,
        VALUE_TAKE,
        VALUE_INCREMENT,
        VALUE_LIST,
        VALUE_SCAN,
        VALUE_DELETE_ALL,
        VALUE_PURGE
    }

    private final CallCounts counts = new CallCounts();
    private final MemoryConnections connections = new MemoryConnections(counts);
    private final MemoryValues values = new MemoryValues(counts);

    private MemoryAdapter() {}

    /** An empty adapter that shares nothing with any other. */
    public static MemoryAdapter create() {
        return new MemoryAdapter();
    }

    @Override
    public ConnectionStore connections() {
        return connections;
    }

    @Override
    public ValueStore values() {
        return values;
    }

    /** How often the operation was called since the last reset, whatever its outcome. */
    public long calls(Operation operation) {
        return counts.of(operation);
    }

    /** The calls of all operations since the last reset. */
    public long calls() {
        return counts.total();
    }

    /** Sets the counters to zero and keeps the data. */
    public void resetCalls() {
        counts.reset();
    }

    /** Deletes all data and sets the counters to zero. A running manager may still hold connections in its cache. */
    public void clear() {
        connections.clear();
        values.clear();
        counts.reset();
    }
}
