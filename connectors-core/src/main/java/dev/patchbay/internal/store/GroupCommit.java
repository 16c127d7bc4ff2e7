package dev.patchbay.internal.store;

import dev.patchbay.internal.Waiting;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Lets concurrent writes of one kind share a commit. A write that finds no batch under way goes out at once. Writes
 * that arrive meanwhile queue up, and the first of them then sends them all on its own thread. Each caller returns only
 * after the commit that holds its values.
 */
final class GroupCommit {
    private static final int MAX_VALUES = 100;
    private static final int MAX_CHARACTERS = 512 * 1024;

    /** A batch that is stuck, for instance on a row lock, holds up later writes for no longer than this. */
    private static final Duration PATIENCE = Duration.ofMillis(100);

    private final ValueStore store;
    private final BiFunction<List<StoredValue>, Instant, Set<ValueKey>> commit;
    private final boolean shares;
    private final ReentrantLock lock = new ReentrantLock();
    private final Set<Write> queue = new LinkedHashSet<>();

    /** The newest batch, while it is under way. */
    private @Nullable Batch running;

    private GroupCommit(ValueStore store, String method, BiFunction<List<StoredValue>, Instant, Set<ValueKey>> commit) {
        this.store = store;
        this.commit = commit;
        // The default method commits one value at a time, so sharing it would only make writers queue.
        this.shares = Stream.of(store.getClass().getMethods())
                .noneMatch(each -> each.getName().equals(method) && each.isDefault());
    }

    static GroupCommit ofPutIfAbsent(ValueStore store) {
        return new GroupCommit(store, "putAllIfAbsent", store::putAllIfAbsent);
    }

    static GroupCommit ofPut(ValueStore store) {
        return new GroupCommit(store, "putAll", (values, now) -> {
            store.putAll(values);
            return keysOf(values);
        });
    }

    /** Returns the keys that this call stored. The texts must be unique, as ciphertext is. */
    Set<ValueKey> write(List<StoredValue> values, Instant now) {
        Write write = new Write(values, now, lock.newCondition());
        if (!shares || values.size() >= MAX_VALUES || write.characters >= MAX_CHARACTERS) {
            return commit.apply(values, now);
        }
        Batch batch = join(write);
        if (batch.writes.get(0) == write) {
            send(batch);
        }
        Set<ValueKey> stored = batch.stored;
        if (stored != null) {
            return write.keys.stream().filter(stored::contains).collect(Collectors.toSet());
        }
        RuntimeException failure = Objects.requireNonNullElseGet(
                batch.failure, () -> new IllegalStateException("The thread that sent the batch died of an error."));
        if (batch.writes.size() == 1) {
            throw failure;
        }
        return repeatAlone(write, failure);
    }

    private static Set<ValueKey> keysOf(List<StoredValue> values) {
        return values.stream().map(StoredValue::key).collect(Collectors.toSet());
    }

    /** Returns a new batch that starts with this write and is for the caller to send, or another's that has ended. */
    private Batch join(Write write) {
        lock.lock();
        try {
            queue.add(write);
            long patience = PATIENCE.toNanos();
            while (write.batch == null && running != null && patience > 0) {
                patience = write.wakeUp.awaitNanos(patience);
            }
            Batch batch = write.batch;
            if (batch == null) {
                running = takeFromQueue(write);
                return running;
            }
            while (!batch.ended) {
                write.wakeUp.await();
            }
            return batch;
        } catch (InterruptedException e) {
            queue.remove(write);
            wakeNextSender();
            throw Waiting.interrupted();
        } finally {
            lock.unlock();
        }
    }

    private Batch takeFromQueue(Write first) {
        Batch batch = new Batch();
        batch.addIfItFits(first);
        queue.remove(first);
        queue.removeIf(batch::addIfItFits);
        return batch;
    }

    private void send(Batch batch) {
        try {
            batch.stored = commit.apply(batch.values, batch.now);
        } catch (RuntimeException e) {
            batch.failure = e;
        } finally {
            lock.lock();
            try {
                batch.ended = true;
                if (running == batch) {
                    running = null;
                }
                wakeNextSender();
                batch.writes.forEach(write -> write.wakeUp.signal());
            } finally {
                lock.unlock();
            }
        }
    }

    private void wakeNextSender() {
        if (running == null && !queue.isEmpty()) {
            queue.iterator().next().wakeUp.signal();
        }
    }

    /**
     * Another caller's value may be what failed the batch, so each caller tries again alone. The batch may also have been
     * committed before it failed. A key that is taken is then ours if it holds our text. If it holds other text, ours
     * may have been there first, so the outcome stays unknown.
     */
    private Set<ValueKey> repeatAlone(Write write, RuntimeException failure) {
        Set<ValueKey> taken = new HashSet<>(write.keys);
        taken.removeAll(commit.apply(write.values, write.now));
        if (!taken.isEmpty()) {
            Set<String> texts = store.getAll(taken, write.now).stream()
                    .map(StoredValue::value)
                    .collect(Collectors.toSet());
            if (write.values.stream()
                    .anyMatch(value -> taken.contains(value.key()) && !texts.contains(value.value()))) {
                throw failure;
            }
        }
        return write.keys;
    }

    /** One caller's values. */
    private static final class Write {
        final List<StoredValue> values;
        final Set<ValueKey> keys;
        final long characters;
        final Instant now;
        final Condition wakeUp;

        @Nullable
        Batch batch;

        Write(List<StoredValue> values, Instant now, Condition wakeUp) {
            this.values = values;
            this.keys = keysOf(values);
            this.characters =
                    values.stream().mapToLong(value -> value.value().length()).sum();
            this.now = now;
            this.wakeUp = wakeUp;
        }
    }

    /** The writes of one commit. The first is the sender's. */
    private static final class Batch {
        final List<Write> writes = new ArrayList<>();
        final List<StoredValue> values = new ArrayList<>();
        final Set<ValueKey> keys = new HashSet<>();
        long characters;
        Instant now = Instant.MIN;
        boolean ended;

        @Nullable
        Set<ValueKey> stored;

        @Nullable
        RuntimeException failure;

        /** Two writes to one key go into different batches, so that only one of them wins. */
        boolean addIfItFits(Write write) {
            boolean fits = values.size() + write.values.size() <= MAX_VALUES
                    && characters + write.characters <= MAX_CHARACTERS
                    && Collections.disjoint(keys, write.keys);
            if (fits) {
                writes.add(write);
                values.addAll(write.values);
                keys.addAll(write.keys);
                characters += write.characters;
                now = write.now.isAfter(now) ? write.now : now;
                write.batch = this;
            }
            return fits;
        }
    }
}
