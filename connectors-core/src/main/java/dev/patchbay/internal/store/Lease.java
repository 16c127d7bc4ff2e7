package dev.patchbay.internal.store;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One thread's attempt to hold a lock across nodes.
 *
 * <p>A lease is taken over only after this thread has itself watched the same holder keep it for its whole length. That
 * compares no clocks, so a node whose clock is ahead cannot break a lease that is in use. Time in which the
 * database did not answer does not count, and the stored expiry is far off: after an outage the holder may have the only
 * valid tokens in its memory, and must get to write them first.
 */
public final class Lease {
    private static final Logger LOG = LoggerFactory.getLogger(Lease.class);
    private static final Duration KEPT_FOR = Duration.ofDays(7);
    // A holder this late is dead, or waits only for the database. The margin allows for clocks that differ.
    private static final Duration OVERDUE_AFTER = Duration.ofMinutes(5);
    private static final Duration OVERDUE_WATCH = Duration.ofSeconds(10);

    private final Storage storage;
    private final ValueKey key;
    private final Duration length;
    private @Nullable String mine;
    private Deadline heldUntil = Deadline.in(Duration.ZERO);
    private @Nullable String watched;
    private Deadline watchedUntil = Deadline.in(Duration.ZERO);
    private Deadline nextLookDue = Deadline.in(Duration.ZERO);

    public Lease(Storage storage, ValueKey key, Duration length) {
        this.storage = storage;
        this.key = key;
        this.length = length;
    }

    /** Call {@link #release} afterwards, also if this throws: a write that failed may have been committed. */
    public void tryAcquire() {
        String token = Randoms.token();
        StoredValue claim = new StoredValue(key, token, storage.now().plus(KEPT_FOR));
        if (nextLookDue.passed()) {
            watched = null;
        }
        nextLookDue = Deadline.in(length.dividedBy(2));
        String abandoned = watchedUntil.passed() ? watched : null;
        mine = token;
        heldUntil = Deadline.in(length);
        if (storage.values(
                "adapter.value.put",
                (values, now) -> abandoned == null
                        ? values.putIfAbsent(claim, now)
                        : values.compareAndSet(abandoned, claim, now))) {
            return;
        }
        mine = null;
        StoredValue holder = storage.values("adapter.value.get", (values, now) -> values.get(key, now))
                .orElse(null);
        if (holder == null) {
            watched = null;
        } else if (!holder.value().equals(watched)) {
            watched = holder.value();
            watchedUntil = Deadline.in(overdue(holder) && OVERDUE_WATCH.compareTo(length) < 0 ? OVERDUE_WATCH : length);
        }
    }

    private boolean overdue(StoredValue lease) {
        Instant takenAt = Objects.requireNonNull(lease.expiresAt()).minus(KEPT_FOR);
        return storage.now().isAfter(takenAt.plus(length).plus(OVERDUE_AFTER));
    }

    /** Whether the lease is held, and work of that length, begun now, ends before anyone may take the lease over. */
    public boolean covers(Duration work) {
        return mine != null && heldUntil.allows(work);
    }

    /** Never removes another holder's lease, and never throws. */
    public void release() {
        String token = mine;
        mine = null;
        try {
            if (token != null) {
                storage.values("adapter.value.delete", (values, now) -> values.compareAndDelete(key, token, now));
            }
        } catch (ConnectorException e) {
            LOG.warn("A lease was not released, so the next refresh may wait up to {}", length, e);
        }
    }
}
