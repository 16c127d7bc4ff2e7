package dev.patchbay.triggers.internal.job;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.kagkarlsson.scheduler.Scheduler;
import java.time.Clock;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads of a node, from one start to the next stop. */
final class BackgroundThreads {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundThreads.class);
    private static final Duration LEAST_WAIT_AFTER_INTERRUPT = Duration.ofSeconds(5);

    private final JobOptions options;
    private final Workers workers;
    private final JobExecutor executor;
    private final Dispatcher dispatcher;
    private final KeptClaims kept;
    private final Scheduler scheduler;
    // Such a job is busy, perhaps on another node, so another try to insert it would be wasted too.
    private final Cache<JobKey, Boolean> hadARow = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterWrite(Duration.ofSeconds(2))
            .executor(Runnable::run)
            .build();
    private final ScheduledExecutorService timers = Executors.newScheduledThreadPool(4, threads("timer"));
    private final ScheduledThreadPoolExecutor pauses = new ScheduledThreadPoolExecutor(2, threads("pause"));
    private final ScheduledExecutorService reviewer = Executors.newSingleThreadScheduledExecutor(threads("holds"));
    // A clean-up that hangs must not stop the heartbeats of the others.
    private final ExecutorService closer = Executors.newCachedThreadPool(threads("clean-up"));

    BackgroundThreads(
            DataSource dataSource,
            JobTable table,
            Workers workers,
            JobExecutor executor,
            Clock clock,
            JobOptions options) {
        this.options = options;
        this.workers = workers;
        this.executor = executor;
        this.dispatcher = new Dispatcher(table, workers, clock, options);
        this.kept = new KeptClaims(executor.releaser(), dispatcher, this::dispatch, pauses, clock, options);
        this.scheduler = DbScheduler.builder(dataSource, this::choose, this::run, executor::recover)
                .clock(clock::instant)
                .schedulerName(executor::node)
                .threads(options.threads())
                .executorService(Executors.newFixedThreadPool(options.threads(), threads("job")))
                .dueExecutor(Executors.newSingleThreadExecutor(threads("due")))
                .housekeeperExecutor(timers)
                // db-scheduler waits by the manager's clock, which a test may stop. Our own timer wakes it instead.
                .pollingInterval(Duration.ofDays(1))
                .heartbeatInterval(options.heartbeat())
                .missedHeartbeatsLimit(JobOptions.MISSED_HEARTBEATS)
                // The jobs have been waited for by the time that it stops.
                .shutdownMaxWait(Duration.ofMillis(250))
                .build();
    }

    /** @param inspection runs at each check for due jobs */
    @SuppressWarnings("FutureReturnValueIgnored") // These tasks catch their own failures.
    void start(Runnable inspection) {
        pauses.setExecuteExistingDelayedTasksAfterShutdownPolicy(false);
        scheduler.start();
        long check = options.checkInterval().toMillis();
        long period = Math.min(check, options.heartbeat().toMillis());
        timers.scheduleWithFixedDelay(this::searchNow, check, check, TimeUnit.MILLISECONDS);
        timers.scheduleWithFixedDelay(inspection, check, check, TimeUnit.MILLISECONDS);
        reviewer.scheduleWithFixedDelay(() -> executor.review(closer), period, period, TimeUnit.MILLISECONDS);
    }

    void searchNow() {
        dispatcher.searchAgain();
        dispatch();
    }

    /** Starts a job that is due in the table, without a search for it. */
    void offer(JobKey job) {
        if (workers.canRun(job)) {
            dispatcher.offer(job);
            dispatch();
        }
    }

    /** Returns whether a run on this node is now certain. If not, the caller must schedule the job. */
    boolean wakeHere(JobKey job) {
        return kept.wake(job) || (job.isDelivery() && claimNew(job));
    }

    /** A delivery that can start at once is inserted as picked, which saves a commit. */
    private boolean claimNew(JobKey job) {
        if (hadARow.getIfPresent(job) != null || !dispatcher.wouldStart(job) || !workers.canRun(job)) {
            return false;
        }
        Claim claim = Claim.on(job);
        if (!executor.insertPicked(claim)) {
            hadARow.put(job, true);
            return false;
        }
        kept.adopt(claim);
        return true;
    }

    private void dispatch() {
        scheduler.triggerCheckForDueExecutions();
    }

    private List<Dispatcher.Start> choose() {
        if (executor.stopping()) {
            return List.of();
        }
        List<Dispatcher.Start> chosen = dispatcher.next();
        if (dispatcher.wantsSearch()) {
            dispatch();
        }
        return chosen;
    }

    private void run(Dispatcher.Start start) {
        Claim claim = start.claim();
        try (RunningJobs.Run run = executor.begin(claim)) {
            if (run == null) {
                return;
            } else if (!start.picked() && !executor.tryToPick(claim)) {
                dispatcher.lost();
            } else if (!claim.job().isDelivery()) {
                executor.run(run, executor.releaser()::giveBack);
            } else if (kept.beginRun(claim, start.picked())) {
                executor.run(run, kept::endRun);
            }
        } finally {
            dispatcher.finished(claim.job());
            dispatch();
        }
    }

    /** Returns whether every job has ended. */
    boolean stop() {
        Duration timeout = options.shutdownTimeout();
        Duration afterInterrupt = Collections.max(List.of(timeout, LEAST_WAIT_AFTER_INTERRUPT));
        // The flag is set aside, because a thread that is interrupted can neither wait nor borrow a connection.
        boolean interrupted = Thread.interrupted();
        kept.end();
        List<JobKey> left = executor.endRunning(interrupted ? Duration.ZERO : timeout, afterInterrupt);
        interrupted |= Thread.interrupted();
        left.forEach(job -> LOG.warn("A {} ignores its interrupt, and is still running after the shutdown", job));
        scheduler.stop();
        interrupted |= finish(pauses, timeout, afterInterrupt);
        interrupted |= finish(reviewer, timeout, afterInterrupt);
        executor.endHolds(closer);
        interrupted |= finish(closer, timeout, afterInterrupt);
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return left.isEmpty();
    }

    /** Returns whether this thread was interrupted. */
    private static boolean finish(ExecutorService threads, Duration beforeInterrupt, Duration afterInterrupt) {
        threads.shutdown();
        try {
            if (!threads.awaitTermination(beforeInterrupt.toMillis(), TimeUnit.MILLISECONDS)) {
                threads.shutdownNow();
                threads.awaitTermination(afterInterrupt.toMillis(), TimeUnit.MILLISECONDS);
            }
            return false;
        } catch (InterruptedException e) {
            threads.shutdownNow();
            return true;
        }
    }

    private static ThreadFactory threads(String purpose) {
        AtomicInteger count = new AtomicInteger();
        return work -> {
            Thread thread = new Thread(work, "patchbay-triggers-" + purpose + "-" + count.incrementAndGet());
            thread.setDaemon(true);
            return thread;
        };
    }
}
