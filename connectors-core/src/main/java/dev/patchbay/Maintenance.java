package dev.patchbay;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.store.StoreMaintenance;
import dev.patchbay.internal.token.KeepAlive;
import org.jspecify.annotations.Nullable;

/**
 * Jobs over all tenants. Core starts none of them by itself; the triggers module schedules the last two. Each is safe
 * beside live traffic and beside itself on another node, and holds one page of rows in memory.
 */
public final class Maintenance {
    private final StoreMaintenance store;
    private final KeepAlive keepAlive;

    Maintenance(StoreMaintenance store, KeepAlive keepAlive) {
        this.store = store;
        this.keepAlive = keepAlive;
    }

    /**
     * How far a re-encryption has come.
     *
     * @param rewritten how many connections and values got the writing key
     * @param unreadable how many could not be opened, and were left as they are
     * @param next the cursor to go on with, or null once everything was seen
     */
    public record Progress(
            long rewritten, long unreadable, @Nullable String next) {}

    /**
     * Puts everything under the keyring's writing key. Run it once every node writes with that key; an old key can go when
     * a whole run finds nothing to rewrite and nothing unreadable. A run that is cut off can simply be started again.
     */
    public Progress reencrypt() {
        Progress total = reencrypt(null, 500);
        while (total.next() != null) {
            Progress step = reencrypt(total.next(), 500);
            total = new Progress(
                    total.rewritten() + step.rewritten(), total.unreadable() + step.unreadable(), step.next());
        }
        return total;
    }

    /**
     * One step of {@link #reencrypt()} over at most {@code limit} rows, from 1 to 1000. The first cursor is null.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the cursor is malformed or the limit is out of
     *     range
     */
    public Progress reencrypt(@Nullable String cursor, int limit) {
        StoreMaintenance.Step step = store.reencrypt(cursor, limit);
        return new Progress(step.rewritten(), step.unreadable(), step.next());
    }

    /** Refreshes the enabled connections whose tokens are older than their connector's {@code keepAlive}, and returns how many. */
    public long refreshIdle() {
        return keepAlive.refreshIdle();
    }

    /** Deletes expired values, and returns how many. Writers also do this as they go. */
    public long purgeExpired() {
        return store.purgeExpired();
    }
}
