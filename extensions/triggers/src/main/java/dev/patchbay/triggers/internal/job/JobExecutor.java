package dev.patchbay.triggers.internal.job;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.retry.Backoff;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes one job from its pick to its return, for the background threads and for {@code runDue} alike. */
final class JobExecutor {
    private static final Logger LOG = LoggerFactory.getLogger(JobExecutor.class);
    private static final Backoff AFTER_FAILURE = Backoff.doubling(Duration.ofSeconds(1), Duration.ofMinutes(5));

    /** Takes a job whose run has ended. */
    interface Ending {
        void end(Claim claim, long next, boolean failed);
    }

    private final String node;
    private final RunningJobs running = new RunningJobs();
    private final JobTable table;
    private final Workers workers;
    private final Clock clock;
    private final JobReleaser releaser;
    private final HeldJobs holds;
    private volatile boolean stopping;

    JobExecutor(JobTable table, Workers workers, Clock clock, JobOptions options, Consumer<JobKey> mayBeDue) {
        this.node = Objects.requireNonNullElseGet(
                options.nodeName(), () -> UUID.randomUUID().toString());
        this.table = table;
        this.workers = workers;
        this.clock = clock;
        this.releaser = new JobReleaser(table, clock, mayBeDue);
        this.holds = new HeldJobs(table, releaser, clock, node, options.heartbeat());
    }

    String node() {
        return node;
    }

    JobReleaser releaser() {
        return releaser;
    }

    boolean stopping() {
        return stopping;
    }

    void setStopping(boolean value) {
        stopping = value;
    }

    /** Returns null if the job must not start, because it is running or held here already, or the node is stopping. */
    RunningJobs.@Nullable Run begin(Claim claim) {
        RunningJobs.Run run = running.begin(claim);
        // The flag is read second, so that a shutdown either sees this run or is seen by it.
        if (run != null && (stopping || holds.claimOn(claim.job()) != null)) {
            run.close();
            return null;
        }
        return run;
    }

    boolean pick(Claim claim) {
        return table.pick(claim, node, clock.millis());
    }

    /** A pick that fails may have been committed all the same, so the job is given back. */
    boolean tryToPick(Claim claim) {
        try {
            return pick(claim);
        } catch (ConnectorException e) {
            releaser.giveBack(claim, clock.millis(), false);
            return false;
        }
    }

    /** As {@link #tryToPick}, for a job that has no row. It throws, because then the job may not be scheduled at all. */
    boolean insertPicked(Claim claim) {
        try {
            return table.insertPicked(claim, node, clock.millis());
        } catch (ConnectorException e) {
            releaser.giveBack(claim, clock.millis(), false);
            throw e;
        }
    }

    void run(RunningJobs.Run run, Ending ending) {
        Claim claim = run.claim();
        Worker.Next next = null;
        Throwable failure = null;
        try {
            next = run.interruptibly(() -> workers.of(claim.job()).run(claim.job()));
        } catch (Throwable e) {
            failure = e;
        }
        // A shutdown may have interrupted the job. Giving it back saves the next node from waiting for its recovery.
        boolean interrupted = Thread.interrupted();
        try {
            if (next == null) {
                Duration wait = stopping ? Duration.ZERO : AFTER_FAILURE.after(earlierFailures(claim) + 1);
                LOG.warn("A {} failed, and runs again in {}", claim.job(), wait, failure);
                ending.end(claim, clock.millis() + wait.toMillis(), true);
            } else if (next.held() != null) {
                holds.add(claim, next.held());
            } else {
                Instant time = next.time();
                ending.end(claim, time == null ? JobTable.NEVER : JobTable.millis(time, clock), false);
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private int earlierFailures(Claim claim) {
        try {
            return table.failures(claim.job());
        } catch (ConnectorException e) {
            return 0;
        }
    }

    /** Frees a job that has missed its heartbeats. After an outage of the database, that may be one which runs here. */
    void recover(Claim claim) {
        if (running.has(claim) || claim.equals(holds.claimOn(claim.job()))) {
            table.heartbeat(claim, clock.millis());
        } else {
            releaser.giveBack(claim, clock.millis(), true);
        }
    }

    /** Frees the jobs that an earlier process of the same name left picked. */
    void recoverOwn() {
        table.pickedBy(node).forEach(row -> recover(row.claim()));
    }

    /** Gives back what is owed, and looks after the jobs that are held. Those that have to end do so on {@code closer}. */
    void review(Executor closer) {
        releaser.retry();
        holds.review(closer);
    }

    /** See {@link RunningJobs#end}. */
    List<JobKey> endRunning(Duration beforeInterrupt, Duration afterInterrupt) {
        return running.end(beforeInterrupt, afterInterrupt);
    }

    void endHolds(Executor closer) {
        holds.endAll(closer);
    }
}
