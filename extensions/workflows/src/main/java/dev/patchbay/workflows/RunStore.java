package dev.patchbay.workflows;

import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.workflows.internal.store.RunIds;
import dev.patchbay.workflows.internal.store.StateNames;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Reads and changes one tenant's runs in the extension's encrypted state. There are no transactions, so each sequence
 * of writes is ordered to be safe wherever a crash cuts it off.
 */
record RunStore(Tenant tenant, State state) {
    Optional<RunRecord> find(String runId) {
        return RunIds.isId(runId) ? state.get(StateNames.RUNS + runId, RunRecord.class) : Optional.empty();
    }

    /** Changes a run atomically, and never brings back one that is gone. The change may run more than once. */
    Optional<RunRecord> change(String runId, Consumer<RunRecord> change) {
        return state.update(StateNames.RUNS + runId, RunRecord.class, null, run -> {
            if (run != null) {
                change.accept(run);
            }
            return run;
        });
    }

    /** As {@link #change}, but does nothing and returns nothing if another node has claimed the run since. */
    Optional<RunRecord> changeClaimed(RunRecord claimed, Consumer<RunRecord> change) {
        return change(claimed.id, run -> {
                    if (run.claim == claimed.claim) {
                        change.accept(run);
                    }
                })
                .filter(run -> run.claim == claimed.claim);
    }

    /** Deletes an ended run's record, and returns false if someone has retried the run since it was read. */
    boolean deleteUnlessRetried(RunRecord ended) {
        String name = StateNames.RUNS + ended.id;
        return state.update(name, RunRecord.class, null, run -> run == null || run.round == ended.round ? null : run)
                .isEmpty();
    }

    /** The run's journal, in the order that its steps were reached. */
    List<StepRecord> steps(String runId) {
        return StateNames.under(StateNames.journal(runId), state)
                .map(stored -> stored.value(StepRecord.class))
                .sorted(Comparator.comparingInt(step -> step.order))
                .toList();
    }

    long deleteAll(String prefix) {
        return StateNames.under(prefix, state)
                .filter(stored -> state.delete(stored.name()))
                .count();
    }
}
