package dev.patchbay.workflows.internal.scheduling;

import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.workflows.internal.store.RunIds;
import dev.patchbay.workflows.internal.store.StateNames;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Enforces a workflow's {@link RunLimits} for one run, on all nodes, through one value that is changed atomically. A run
 * that is refused sleeps in a queue. Each run that enters or leaves wakes the oldest one, so a long queue needs no polling.
 *
 * @param round how often the run has been retried by hand; each retry counts against the rate again
 */
public record RunLimiter(RunJobs jobs, Tenant tenant, State state, String workflow, String runId, int round) {
    /** A queued run asks again this often, in case a crash lost its wake-up or a deploy raised the limits. */
    private static final Duration RECHECK = Duration.ofMinutes(10);

    record Admission(String run, int round, Instant at) {}

    /**
     * The names of its components are the stored format.
     *
     * @param inside the runs under way
     * @param recent the admissions that still count against the rate, oldest first
     */
    record Admissions(List<String> inside, List<Admission> recent) {}

    /** Returns nothing if the run may begin, and otherwise when to ask again. A run that asks twice counts once. */
    public Optional<Instant> enter(RunLimits limits) {
        // Join the queue before asking, so that a run which leaves in between finds this one and wakes it.
        state.set(nameInQueue(), runId);
        Instant now = jobs.now();
        Admissions admitted = update(present -> admit(present, limits, now)).orElseThrow();
        List<Admission> recent = admitted.recent();
        RunLimits.Rate rate = limits.rate();
        if ((limits.concurrency() == null || admitted.inside().contains(runId)) && (rate == null || counted(recent))) {
            state.delete(nameInQueue());
            wakeOldest();
            return Optional.empty();
        } else if (rate != null
                && recent.size() >= rate.runs()
                && oldestQueued().equals(Optional.of(runId))) {
            Instant opening = recent.get(recent.size() - rate.runs()).at().plus(rate.per());
            return Stream.of(opening, now.plus(RECHECK)).min(Comparator.naturalOrder());
        }
        return Optional.of(now.plus(RECHECK));
    }

    public void leave() {
        state.delete(nameInQueue());
        update(present -> present == null ? null : withoutThisRun(present));
        wakeOldest();
    }

    private Optional<Admissions> update(UnaryOperator<@Nullable Admissions> change) {
        return state.update(StateNames.admissions(workflow), Admissions.class, null, change);
    }

    private @Nullable Admissions withoutThisRun(Admissions present) {
        List<String> others = new ArrayList<>(present.inside());
        others.remove(runId);
        return others.isEmpty() && present.recent().isEmpty() ? null : new Admissions(others, present.recent());
    }

    private Admissions admit(@Nullable Admissions present, RunLimits limits, Instant now) {
        RunLimits.Rate rate = limits.rate();
        Integer concurrency = limits.concurrency();
        List<String> inside = new ArrayList<>(present == null ? List.of() : present.inside());
        List<Admission> recent = new ArrayList<>(present == null ? List.of() : present.recent());
        recent.removeIf(each -> rate == null || !now.isBefore(each.at().plus(rate.per())));
        boolean isInside = inside.contains(runId);
        boolean counted = counted(recent);
        if ((concurrency == null || isInside || inside.size() < concurrency)
                && (rate == null || counted || recent.size() < rate.runs())) {
            if (concurrency != null && !isInside) {
                inside.add(runId);
            }
            if (rate != null && !counted) {
                recent.add(new Admission(runId, round, now));
            }
        }
        return new Admissions(inside, recent);
    }

    private boolean counted(List<Admission> recent) {
        return recent.stream().anyMatch(each -> each.run().equals(runId) && each.round() == round);
    }

    private String nameInQueue() {
        return StateNames.queue(workflow) + RunIds.oldestFirst(runId);
    }

    private Optional<String> oldestQueued() {
        return state.list(StateNames.queue(workflow), null, 1).items().stream()
                .map(stored -> stored.value(String.class))
                .findFirst();
    }

    private void wakeOldest() {
        oldestQueued().ifPresent(oldest -> jobs.wake(tenant, oldest));
    }
}
