package dev.patchbay.triggers.internal.job;

import dev.patchbay.error.ConnectorException;
import java.time.Clock;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The jobs that this node keeps picked without a thread. They get heartbeats like running ones, so db-scheduler gives
 * them to another node when this one dies.
 */
final class HeldJobs {
    private static final Logger LOG = LoggerFactory.getLogger(HeldJobs.class);

    private static final class Hold {
        final Claim claim;
        final Worker.Held held;
        final AtomicBoolean ending = new AtomicBoolean();
        volatile long confirmedAt;

        Hold(Claim claim, Worker.Held held, long now) {
            this.claim = claim;
            this.held = held;
            this.confirmedAt = now;
        }
    }

    private final Map<JobKey, Hold> holds = new ConcurrentHashMap<>();
    private final JobTable table;
    private final JobReleaser releaser;
    private final Clock clock;
    private final String node;
    private final long heartbeatMillis;

    HeldJobs(JobTable table, JobReleaser releaser, Clock clock, String node, Duration heartbeat) {
        this.table = table;
        this.releaser = releaser;
        this.clock = clock;
        this.node = node;
        this.heartbeatMillis = heartbeat.toMillis();
    }

    void add(Claim claim, Worker.Held held) {
        holds.put(claim.job(), new Hold(claim, held, clock.millis()));
    }

    @Nullable
    Claim claimOn(JobKey job) {
        Hold hold = holds.get(job);
        return hold == null ? null : hold.claim;
    }

    /** Ends those that were woken, lost or are no longer wanted, on {@code closer}, and keeps the rest alive. */
    void review(Executor closer) {
        List<Hold> present = List.copyOf(holds.values());
        if (present.isEmpty()) {
            return;
        }
        Map<Claim, JobTable.Picked> rows = new HashMap<>();
        try {
            table.pickedBy(node).forEach(row -> rows.put(row.claim(), row));
        } catch (ConnectorException e) {
            present.forEach(hold -> endIfUnconfirmed(hold, closer, e));
            return;
        }
        for (Hold hold : present) {
            try {
                if (!keep(hold, rows.get(hold.claim))) {
                    end(hold, closer);
                }
            } catch (RuntimeException e) {
                endIfUnconfirmed(hold, closer, e);
            }
        }
    }

    void endAll(Executor closer) {
        holds.values().forEach(hold -> end(hold, closer));
    }

    private boolean keep(Hold hold, JobTable.@Nullable Picked row) {
        if (row == null) {
            return false;
        }
        long now = clock.millis();
        if (Math.abs(now - hold.confirmedAt) >= heartbeatMillis) {
            table.heartbeat(hold.claim, now);
            if (!hold.held.stillWanted()) {
                return false;
            }
            hold.confirmedAt = now;
        }
        return !row.cancelled() && row.wakeAt() > now;
    }

    /** A node that is cut off from the database lets go halfway to the time when another may take over. */
    private void endIfUnconfirmed(Hold hold, Executor closer, RuntimeException cause) {
        if (clock.millis() - hold.confirmedAt >= heartbeatMillis * (JobOptions.MISSED_HEARTBEATS / 2)) {
            LOG.warn("A {} could not be confirmed, and is closed here: {}", hold.claim.job(), cause.toString());
            end(hold, closer);
        }
    }

    private void end(Hold hold, Executor closer) {
        if (!hold.ending.compareAndSet(false, true)) {
            return;
        }
        closer.execute(() -> {
            try {
                hold.held.close();
            } catch (RuntimeException e) {
                LOG.warn("How a {} ended was not stored: {}", hold.claim.job(), e.toString());
            } finally {
                holds.remove(hold.claim.job());
                releaser.giveBack(hold.claim, clock.millis(), false);
            }
        });
    }
}
