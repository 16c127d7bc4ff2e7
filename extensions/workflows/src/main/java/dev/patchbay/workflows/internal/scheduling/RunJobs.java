package dev.patchbay.workflows.internal.scheduling;

import dev.patchbay.connection.Tenant;
import dev.patchbay.triggers.Jobs;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;

/** Schedules the jobs of runs. Each run has one job in the triggers runtime, under the run's id. */
public record RunJobs(Jobs jobs, Clock clock) {
    /** The time to the millisecond, as jobs store it. With a finer time, a job could run just before it is due. */
    public Instant now() {
        return Instant.ofEpochMilli(clock.millis());
    }

    public void wake(Tenant tenant, String runId) {
        jobs.schedule(tenant, runId, now());
    }

    /** Call this before a write, so that the run still wakes if this node dies before it can call {@link #wake}. */
    public void wakeSoon(Tenant tenant, String runId) {
        jobs.schedule(tenant, runId, now().plus(Duration.ofMinutes(1)));
    }
}
