package dev.patchbay.triggers.internal.job;

import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the claim on a delivery for a moment after its run, without a thread. An event that this node stores meanwhile then
 * costs no write to the job table, and such events are delivered together when the moment is over. If the node dies, the
 * job is recovered like a running one, so none of them is stranded.
 */
final class KeptClaims {
    /** The pause grows with the number of busy subscriptions, so that a busier node delivers larger batches. */
    private static final long PAUSE_MILLIS_EACH = 10;

    private static final long SHORTEST_PAUSE_MILLIS = 20;
    private static final long LONGEST_PAUSE_MILLIS = 500;
    /** Once no event has come for this long, the batches will not grow, so those that have events end their pause. */
    private static final long QUIET_MILLIS = 20;
    /** A claim that gets no thread in this time is given back, so that another node can run the job. */
    private static final long THREAD_WAIT_MILLIS = 500;

    private static final class Entry {
        final Claim claim;
        final long pickedAt;
        boolean running;
        boolean woken;
        long next;
        /** Set during a pause. It tells the timer of this pause from those of earlier ones. */
        @Nullable
        Object pause;

        Entry(Claim claim, long pickedAt) {
            this.claim = claim;
            this.pickedAt = pickedAt;
        }
    }

    private final Map<JobKey, Entry> entries = new HashMap<>();
    private final JobReleaser releaser;
    private final Dispatcher dispatcher;
    private final Runnable dispatch;
    private final ScheduledExecutorService timer;
    private final Clock clock;
    private final long heartbeatMillis;
    private boolean ended;
    private boolean awaitingQuiet;
    private long wakes;

    KeptClaims(
            JobReleaser releaser,
            Dispatcher dispatcher,
            Runnable dispatch,
            ScheduledExecutorService timer,
            Clock clock,
            JobOptions options) {
        this.releaser = releaser;
        this.dispatcher = dispatcher;
        this.dispatch = dispatch;
        this.timer = timer;
        this.clock = clock;
        this.heartbeatMillis = options.heartbeat().toMillis();
    }

    /** Returns whether a run that starts after this call is now certain. If not, the caller must write to the table. */
    synchronized boolean wake(JobKey job) {
        Entry entry = entries.get(job);
        if (entry == null || !isFresh(entry)) {
            return false;
        }
        entry.woken = true;
        wakes++;
        awaitQuiet();
        return true;
    }

    private synchronized void awaitQuiet() {
        if (!awaitingQuiet && !ended) {
            awaitingQuiet = true;
            long before = wakes;
            after(QUIET_MILLIS, () -> endPausesIfQuiet(before));
        }
    }

    private void endPausesIfQuiet(long wakesBefore) {
        Map<Entry, Object> pauses = new HashMap<>();
        synchronized (this) {
            awaitingQuiet = false;
            if (wakes != wakesBefore) {
                awaitQuiet();
                return;
            }
            entries.values().stream()
                    .filter(entry -> entry.woken && entry.pause != null)
                    .forEach(entry -> pauses.put(entry, entry.pause));
        }
        pauses.forEach(this::endPause);
    }

    /** Takes a new claim, and has its job run as soon as there is a thread. */
    void adopt(Claim claim) {
        Entry entry = new Entry(claim, clock.millis());
        entry.woken = true;
        boolean adopted;
        synchronized (this) {
            wakes++;
            adopted = entries.putIfAbsent(claim.job(), entry) == null;
        }
        if (adopted) {
            runOrGiveBack(entry);
        } else {
            releaser.giveBackWoken(claim, false);
        }
    }

    /** Call it before each run of a delivery. Returns false if a claim that was kept has been given back meanwhile. */
    synchronized boolean beginRun(Claim claim, boolean wasKept) {
        Entry entry = wasKept ? entries.get(claim.job()) : new Entry(claim, clock.millis());
        if (entry == null) {
            return false;
        }
        entry.running = true;
        entry.woken = false;
        entries.put(claim.job(), entry);
        return true;
    }

    /** Call it after each run of a delivery, in place of giving the job back. */
    void endRun(Claim claim, long next, boolean failed) {
        boolean woken;
        synchronized (this) {
            Entry entry = entries.get(claim.job());
            if (entry != null && !failed && !ended && next > clock.millis() && isFresh(entry)) {
                entry.running = false;
                entry.next = next;
                Object pause = new Object();
                entry.pause = pause;
                long millis = Math.max(SHORTEST_PAUSE_MILLIS, PAUSE_MILLIS_EACH * entries.size());
                after(Math.min(millis, LONGEST_PAUSE_MILLIS), () -> endPause(entry, pause));
                if (entry.woken) {
                    awaitQuiet();
                }
                return;
            }
            entries.remove(claim.job());
            woken = entry != null && entry.woken;
        }
        release(claim, woken, next, failed);
    }

    /** Gives back every claim that has no thread, and keeps no more. */
    void end() {
        List<Entry> all;
        synchronized (this) {
            ended = true;
            all = List.copyOf(entries.values());
        }
        all.forEach(this::giveBack);
    }

    private void endPause(Entry entry, Object pause) {
        synchronized (this) {
            if (!pause.equals(entry.pause)) {
                return;
            }
            entry.pause = null;
        }
        runOrGiveBack(entry);
    }

    private void runOrGiveBack(Entry entry) {
        synchronized (this) {
            if (entry.woken && !ended && isFresh(entry) && entries.get(entry.claim.job()) == entry) {
                Dispatcher.Candidate offered = dispatcher.offer(entry.claim);
                dispatch.run();
                after(THREAD_WAIT_MILLIS, () -> {
                    if (dispatcher.withdraw(offered)) {
                        giveBack(entry);
                    }
                });
                return;
            }
        }
        giveBack(entry);
    }

    private void giveBack(Entry entry) {
        synchronized (this) {
            if (entry.running || !entries.remove(entry.claim.job(), entry)) {
                return;
            }
        }
        // Nothing changes an entry once it is removed.
        release(entry.claim, entry.woken, entry.next, false);
    }

    private void release(Claim claim, boolean woken, long next, boolean failed) {
        if (woken) {
            releaser.giveBackWoken(claim, failed);
        } else {
            releaser.giveBack(claim, next, failed);
        }
    }

    /** A claim without a thread gets no heartbeats, so it is trusted for the length of one. */
    private boolean isFresh(Entry entry) {
        return clock.millis() - entry.pickedAt < heartbeatMillis;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // JobReleaser catches the failures of the database.
    private void after(long millis, Runnable task) {
        timer.schedule(task, Math.min(millis, heartbeatMillis), TimeUnit.MILLISECONDS);
    }
}
