package dev.patchbay.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/** A manager's threads. They start only for work that a call set going, and end when idle. */
public final class Workers {
    // Unbounded, so that a hung provider cannot take the threads that another needs.
    private final ExecutorService tasks = Executors.newCachedThreadPool(named("patchbay-worker"));
    private final ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, named("patchbay-timer"));

    private final AtomicBoolean closing = new AtomicBoolean();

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

    private static ConnectorException closed() {
        return new ConnectorException(ErrorCode.CONNECTOR_MANAGER_CLOSED, "The manager is closed. Build a new one.");
    }

    public Future<?> start(Runnable task) {
        try {
            return tasks.submit(task);
        } catch (RejectedExecutionException e) {
            throw closed();
        }
    }

    /** For a task that reports its own outcome. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void submit(Runnable task) {
        start(task);
    }

    /** As {@link #after}, for a task that is never called off. */
    @SuppressWarnings("FutureReturnValueIgnored")
    public void schedule(Duration delay, Runnable task) {
        after(delay, task);
    }

    /** The task shares one thread with all others, so it must not block. */
    public Future<?> after(Duration delay, Runnable task) {
        try {
            return timer.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
        } catch (RejectedExecutionException e) {
            throw closed();
        }
    }

    /** Lets running tasks finish for up to {@code patience}, and then interrupts them. Returns false if it was closed before. */
    public boolean close(Duration patience) {
        if (!closing.compareAndSet(false, true)) {
            return false;
        }
        tasks.shutdown();
        try {
            tasks.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        tasks.shutdownNow();
        timer.shutdownNow();
        return true;
    }
}
