package dev.patchbay.triggers.internal.job;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The jobs that have a thread on this node, from before they are picked until they are given back. */
final class RunningJobs {
    private static final Duration BETWEEN_INTERRUPTS = Duration.ofMillis(250);

    /** One run of a job. */
    final class Run implements AutoCloseable {
        private final Claim claim;
        private @Nullable Thread worker;

        private Run(Claim claim) {
            this.claim = claim;
        }

        Claim claim() {
            return claim;
        }

        /** Runs the job's own code. A shutdown interrupts only that, so that the job can still be given back afterwards. */
        <T> T interruptibly(Callable<T> code) throws Exception {
            setWorker(Thread.currentThread());
            try {
                return code.call();
            } finally {
                setWorker(null);
            }
        }

        private synchronized void setWorker(@Nullable Thread thread) {
            worker = thread;
        }

        private synchronized void interrupt() {
            if (worker != null) {
                worker.interrupt();
            }
        }

        @Override
        public void close() {
            runs.remove(claim.job());
        }
    }

    private final Map<JobKey, Run> runs = new ConcurrentHashMap<>();

    /** Returns null if the job is running here already, as it may be after another node has taken it for dead. */
    @Nullable
    Run begin(Claim claim) {
        Run run = new Run(claim);
        return runs.putIfAbsent(claim.job(), run) == null ? run : null;
    }

    boolean has(Claim claim) {
        Run run = runs.get(claim.job());
        return run != null && run.claim.equals(claim);
    }

    /** Waits for the jobs, then interrupts them until they end or the time is up again. Returns those that still run. */
    List<JobKey> end(Duration beforeInterrupt, Duration afterInterrupt) {
        // An interrupt of the closing thread cuts the first wait short, but the jobs must still be ended.
        boolean interrupted = awaitNone(beforeInterrupt, true);
        long deadline = System.nanoTime() + afterInterrupt.toNanos();
        // A job may catch one interrupt and then block in its next call.
        while (!runs.isEmpty() && System.nanoTime() - deadline < 0) {
            runs.values().forEach(Run::interrupt);
            interrupted |= awaitNone(BETWEEN_INTERRUPTS, false);
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return List.copyOf(runs.keySet());
    }

    /** Returns whether this thread was interrupted, and clears its flag. */
    private boolean awaitNone(Duration limit, boolean untilInterrupt) {
        long deadline = System.nanoTime() + limit.toNanos();
        boolean interrupted = Thread.interrupted();
        while (!runs.isEmpty() && System.nanoTime() - deadline < 0 && !(interrupted && untilInterrupt)) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(5));
            interrupted |= Thread.interrupted();
        }
        return interrupted;
    }
}
