package dev.patchbay.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.internal.Waiting.Deadline;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A manager's threads. They start only for work that a call set going, and end when idle. */
public final class Workers {
    // Unbounded, so that a hung provider cannot take the threads that another needs. RefreshQueue bounds each one.
    private final ExecutorService tasks = Executors.newCachedThreadPool(named("patchbay-worker"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named("patchbay-timer"));

    private final AtomicBoolean closing = new AtomicBoolean();
    // Held for reading by work on callers' threads that closing must wait for.
    private final ReadWriteLock unfinished = new ReentrantReadWriteLock();

    public Workers() {
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(30, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
    }

    private static ThreadFactory named(String name) {
        return task -> {
            Thread thread = new Thread(null, task, name, 0, false);
            thread.setDaemon(true);
            return thread;
        };
    }

    public void requireOpen() {
        if (closing.get()) {
            throw closed();
        }
    }

    public static ConnectorException closed() {
        return new ConnectorException(ErrorCode.CONNECTOR_MANAGER_CLOSED, "The manager is closed. Build a new one.");
    }

    /** For a task that reports its own outcome. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void submit(Runnable task) {
        accepted(() -> tasks.submit(task));
    }

    private static Future<?> accepted(Supplier<Future<?>> submission) {
        try {
            return submission.get();
        } catch (RejectedExecutionException e) {
            throw closed();
        }
    }

    /** As {@link #after}, for a task that is never called off. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void schedule(Duration delay, Runnable task) {
        after(delay, task);
    }

    /** The task shares one thread with all others, so it must not block. */
    public Future<?> after(Duration delay, Runnable task) {
        return accepted(() -> timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS));
    }

    /** As {@link #after}, again and again until it is cancelled. */
    public Future<?> every(Duration period, Runnable task) {
        return accepted(
                () -> timer.scheduleWithFixedDelay(task, period.toNanos(), period.toNanos(), TimeUnit.NANOSECONDS));
    }

    /** Interrupts this thread and runs {@code then}, unless the result is closed in time. */
    public Alarm interruptAfter(Duration delay, Runnable then) {
        Alarm alarm = new Alarm();
        alarm.timer = after(delay, () -> {
            if (alarm.ring()) {
                then.run();
            }
        });
        return alarm;
    }

    /** A pending interrupt. Closing calls it off, or clears the thread's flag if it has come. */
    public static final class Alarm implements AutoCloseable {
        private final Thread thread = Thread.currentThread();
        private @Nullable Future<?> timer;
        private boolean closed;
        private boolean rang;

        private synchronized boolean ring() {
            rang = !closed;
            if (rang) {
                thread.interrupt();
            }
            return rang;
        }

        public synchronized boolean rang() {
            return rang;
        }

        @Override
        public synchronized void close() {
            Objects.requireNonNull(timer).cancel(false);
            if (rang && !closed) {
                var unused = Thread.interrupted();
            }
            closed = true;
        }
    }

    /** Runs work that may receive tokens on the caller's own thread. Closing waits for it, as it does for a task. */
    public <T> T finishBeforeClosing(Supplier<T> work) {
        // Never blocks: the write lock is only asked for once closing has begun.
        if (closing.get() || !unfinished.readLock().tryLock()) {
            throw closed();
        }
        try {
            return work.get();
        } finally {
            unfinished.readLock().unlock();
        }
    }

    /** Refuses new operations from now on. Returns false if that was done before. */
    public boolean beginClosing() {
        return closing.compareAndSet(false, true);
    }

    /** Lets running work finish for up to {@code patience}, and then interrupts the tasks. */
    public void close(Duration patience) {
        Deadline deadline = Deadline.in(patience);
        tasks.shutdown();
        try {
            var unused = unfinished.writeLock().tryLock(patience.toNanos(), TimeUnit.NANOSECONDS);
            tasks.awaitTermination(deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        tasks.shutdownNow();
        timer.shutdownNow();
    }
}
