package dev.patchbay.workflows;

import dev.patchbay.connection.State;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.retry.Backoff;
import dev.patchbay.workflows.internal.json.StoredJson;
import dev.patchbay.workflows.internal.store.StateNames;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The records of one run's steps, read once and written through. One thread writes, and steps read on others. */
final class Journal {
    static final int MAX_STEPS = 10_000;
    private static final int WRITE_TRIES = 8;
    private static final Backoff AFTER_FAILED_WRITE = Backoff.doubling(Duration.ofMillis(125), Duration.ofSeconds(8));

    private final Map<String, StepRecord> steps = new ConcurrentHashMap<>();
    private final State state;
    private final StoredRun storedRun;
    private final RunRecord run;

    Journal(StoredRun storedRun, RunRecord run) {
        this.state = storedRun.store().state();
        this.storedRun = storedRun;
        this.run = run;
        // Nothing can have been written before the first claim.
        if (run.claim > 1) {
            storedRun.store().steps(run.id).forEach(step -> steps.put(step.path, step));
        }
    }

    @Nullable
    StepRecord step(String path) {
        return steps.get(path);
    }

    Optional<StoredJson> output(String path) {
        return Optional.ofNullable(steps.get(path)).map(step -> step.output);
    }

    Collection<StepRecord> steps() {
        return steps.values();
    }

    /** Makes a record, which becomes part of the journal when it is written. */
    StepRecord newRecord(StepInstance<?> instance, Instant now) {
        StepRecord step = new StepRecord();
        step.path = instance.path();
        step.name = instance.spec().name;
        step.kind = instance.spec().kind;
        step.target = instance.spec().target;
        step.order = steps.size();
        step.startedAt = now;
        return step;
    }

    /** Returns false, and takes over what is stored, if another node has finished the step. */
    boolean write(StepRecord step) throws InterruptedException {
        step.round = run.round;
        // A result that is not written makes the step run again, so this waits out an outage of 8 to 16 seconds.
        for (int tried = 1; ; tried++) {
            try {
                StepRecord stored = writeUnlessFinished(step);
                steps.put(step.path, stored);
                return stored == step;
            } catch (ConnectorException e) {
                if (!e.retryable() || tried == WRITE_TRIES) {
                    throw e;
                }
                Thread.sleep(AFTER_FAILED_WRITE.after(tried).toMillis());
            }
        }
    }

    private StepRecord writeUnlessFinished(StepRecord step) {
        String name = StateNames.journal(run.id) + step.path;
        if (!steps.containsKey(step.path) && state.setIfAbsent(name, step, null)) {
            return step;
        }
        AtomicReference<StepRecord> kept = new AtomicReference<>(step);
        UnaryOperator<@Nullable StepRecord> change = old -> {
            kept.set(old != null && old.finished() ? old : step);
            return kept.get();
        };
        storedRun
                .readWith(name)
                .ifPresentOrElse(
                        seen -> state.update(seen, StepRecord.class, change),
                        () -> state.update(name, StepRecord.class, null, change));
        return Objects.requireNonNull(kept.get());
    }

    /** Whether a step has taken this event, or the step that it was meant for has ended without it. */
    boolean used(RunRecord.InboxEvent event) {
        if (event.step() == null) {
            return steps.values().stream().anyMatch(step -> event.id().equals(step.signal));
        }
        StepRecord target = steps.get(event.step());
        return target != null && target.endedAt != null;
    }
}
