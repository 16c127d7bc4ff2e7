package dev.patchbay.connection;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * Durable named values, shared by all nodes. Values are anything that can be written as JSON, and are encrypted. Names
 * are not encrypted, and have at most 200 characters. A connection's own values have at most 1 MB of JSON each.
 *
 * <p>The methods that take several names save round trips to the database. They are atomic for each value, but not as
 * a whole: after an exception, any part of the batch may have been written.
 *
 * <p>Every method may throw a {@link ConnectorException} with {@code CONNECTOR_DATABASE_FAILED}, after which the outcome
 * of a write is unknown, or with {@code CONNECTOR_ARGUMENT_INVALID} for a name, limit or time to live that is out of
 * range. Every write throws {@code CONNECTOR_PAYLOAD_TOO_LARGE} for a value past the limit.
 */
public interface State {
    /**
     * Reads a value, unless it is absent or has expired.
     *
     * @throws ConnectorException {@code CONNECTOR_DATA_UNREADABLE} if the value does not fit the type;
     *     {@code CONNECTOR_DECRYPT_FAILED} if the keyring lacks its key
     */
    <T> Optional<T> get(String name, Class<T> type);

    /** Keeps the value until it is deleted. */
    default void set(String name, Object value) {
        set(name, value, null);
    }

    /** Stores the value, whatever was there. A null {@code ttl} keeps it until it is deleted. */
    void set(String name, Object value, @Nullable Duration ttl);

    /** Returns whether this call stored the value. Of several callers, one does. */
    boolean setIfAbsent(String name, Object value, @Nullable Duration ttl);

    /** As {@link #setIfAbsent}, but returns the new entry, for {@link #update(Entry, Class, UnaryOperator)}. */
    default Optional<Entry> create(String name, Object value, @Nullable Duration ttl) {
        return setIfAbsent(name, value, ttl)
                ? Optional.of(
                        getAll(List.of(name)).getOrDefault(name, new DeferredEntry(this, name, 0, Optional.empty())))
                : Optional.empty();
    }

    /**
     * Changes a value atomically, and returns the new one. The function gets and returns null for "absent". It may run
     * more than once, so it must have no effects.
     *
     * @param ttl counted from now; null keeps the present expiry
     * @throws ConnectorException as {@link #get} does; {@code CONNECTOR_CONFLICT} if other writers keep coming between
     */
    <T> Optional<T> update(String name, Class<T> type, @Nullable Duration ttl, UnaryOperator<@Nullable T> change);

    /**
     * Changes a value that was read before, and keeps its expiry. This saves a read unless the value has changed since,
     * in which case the function runs again on what is there now.
     *
     * @param seen an entry that came from this state; the function may get its value first
     * @return the entry afterwards, which can be passed here again, or nothing if the value is now absent
     * @throws ConnectorException as {@link #update(String, Class, Duration, UnaryOperator)} does
     */
    default <T> Optional<Entry> update(Entry seen, Class<T> type, UnaryOperator<@Nullable T> change) {
        return update(seen.name(), type, null, change)
                .map(written -> getAll(List.of(seen.name())).get(seen.name()));
    }

    /** Adds atomically to a number that starts at zero, and returns the sum. */
    default long increment(String name, long delta) {
        return increment(name, delta, null);
    }

    /**
     * Adds as {@link #increment(String, long)} does. The {@code ttl} is set only when this call creates the number.
     *
     * @throws ArithmeticException if the sum is past 64 bits
     * @throws ConnectorException as {@link #update(String, Class, Duration, UnaryOperator)} does
     */
    long increment(String name, long delta, @Nullable Duration ttl);

    /** Returns whether there was a value. Of several callers, one gets true. */
    boolean delete(String name);

    /** The values whose names start with {@code prefix}; ASCII names come in order. The cursor is the last name. */
    Page<Entry> list(String prefix, @Nullable String cursor, int limit);

    /**
     * Lists as {@link #list(String, String, int)} does, but the page holds at most {@code maxBytes} of values. Each
     * entry has an equal share of that. One that is larger is listed all the same, with its {@link Entry#size()}, and
     * reads its value only when asked. With zero, this lists names and sizes alone.
     */
    default Page<Entry> list(String prefix, @Nullable String cursor, int limit, long maxBytes) {
        List<Entry> entries = new ArrayList<>();
        String after = cursor;
        do {
            Page<Entry> one = list(prefix, after, 1);
            for (Entry entry : one.items()) {
                long size = entry.size();
                entries.add(
                        size * limit <= maxBytes
                                ? entry
                                : new DeferredEntry(this, entry.name(), size, entry.expiresAt()));
            }
            after = one.next();
        } while (after != null && entries.size() < limit);
        return new Page<>(entries, after);
    }

    /** The entries that exist under these names, by name. They are all in memory at once. */
    default Map<String, Entry> getAll(Collection<String> names) {
        Map<String, Entry> found = new HashMap<>();
        for (String name : names) {
            // A name sorts before all others that start with it.
            list(name, null, 1).items().stream()
                    .filter(entry -> entry.name().equals(name))
                    .forEach(entry -> found.put(name, entry));
        }
        return found;
    }

    /** Stores the values. No name may come twice. */
    default void setAll(Collection<Write> writes) {
        writes.forEach(write -> set(write.name(), write.value(), write.ttl()));
    }

    /** Stores each value whose name is free, and returns the names that this call stored. No name may come twice. */
    default Set<String> setAllIfAbsent(Collection<Write> writes) {
        Set<String> stored = new HashSet<>();
        for (Write write : writes) {
            if (setIfAbsent(write.name(), write.value(), write.ttl())) {
                stored.add(write.name());
            }
        }
        return stored;
    }

    /** Deletes the values under these names, and returns how many this call deleted. */
    default int deleteAll(Collection<String> names) {
        return (int) names.stream().filter(this::delete).count();
    }

    /** Counts the values whose names start with {@code prefix}. */
    default long count(String prefix) {
        long count = 0;
        String after = null;
        do {
            Page<Entry> one = list(prefix, after, 1);
            count += one.items().size();
            after = one.next();
        } while (after != null);
        return count;
    }

    /**
     * Deletes the first {@code limit} values whose names start with {@code prefix}, and returns how many. Fewer than
     * {@code limit} means that none is left, except those that another caller was changing.
     *
     * @param limit from 1 to 1000
     */
    default int deleteByPrefix(String prefix, int limit) {
        int deleted = 0;
        while (deleted < limit) {
            List<Entry> first = list(prefix, null, 1).items();
            if (first.isEmpty()) {
                break;
            }
            deleted += delete(first.get(0).name()) ? 1 : 0;
        }
        return deleted;
    }

    /**
     * One value of a batch.
     *
     * @param ttl null keeps the value until it is deleted
     */
    record Write(String name, Object value, @Nullable Duration ttl) {
        /** Leaves out the value, which may be secret. */
        @Override
        public String toString() {
            return "Write[" + name + "]";
        }
    }

    /** A value in a list. It is decrypted when asked for. */
    interface Entry {
        String name();

        /**
         * Decrypts the value, after reading it if its list left it out.
         *
         * @throws ConnectorException as {@link State#get} does; {@code CONNECTOR_CONFLICT} if it was left out and is gone now
         */
        <T> T value(Class<T> type);

        /** How many bytes the value takes as stored. Encryption makes that about a third more than its JSON. */
        default long size() {
            return value(JsonNode.class).toString().getBytes(UTF_8).length;
        }

        Optional<Instant> expiresAt();
    }
}
