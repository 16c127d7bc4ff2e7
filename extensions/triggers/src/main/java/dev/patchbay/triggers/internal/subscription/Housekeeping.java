package dev.patchbay.triggers.internal.subscription;

import dev.patchbay.Maintenance;
import dev.patchbay.connection.Tenant;
import dev.patchbay.triggers.internal.job.JobKey;
import dev.patchbay.triggers.internal.job.JobRunner;
import dev.patchbay.triggers.internal.job.Worker;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;

/** The recurring maintenance. Each of its jobs runs on one node at a time. */
public record Housekeeping(
        Maintenance maintenance, Subscriptions subscriptions, JobRunner runner, Clock clock, Duration interval)
        implements Worker {
    public static final String WORKER = "maintenance";

    private static final String REFRESH = "refresh-idle";
    private static final String PURGE = "purge-expired";

    /** A time that is planned already stays, so that frequent restarts do not put the jobs off. */
    public void schedule() {
        topics().forEach(topic -> runner.runBy(new JobKey(WORKER, topic, Tenant.APPLICATION, ""), next()));
    }

    @Override
    public Stream<String> topics() {
        return Stream.of(REFRESH, PURGE);
    }

    @Override
    public Next run(JobKey job) {
        if (job.topic().equals(REFRESH)) {
            maintenance.refreshIdle();
        } else {
            maintenance.purgeExpired();
            runner.forEachOverdueDelivery(clock.instant().minus(interval), this::dropIfGone);
        }
        return Next.at(next());
    }

    /** A delivery job erases an event that was stored after its tenant was deleted, but it never runs without a handler. */
    private void dropIfGone(JobKey delivery) {
        if (subscriptions.eraseIfGone(delivery.tenant(), delivery.id())) {
            runner.cancel(delivery);
        }
    }

    private Instant next() {
        return clock.instant().plus(interval);
    }
}
