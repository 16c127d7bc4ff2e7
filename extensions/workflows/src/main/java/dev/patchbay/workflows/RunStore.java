package dev.patchbay.workflows;

import dev.patchbay.connection.State;
import dev.patchbay.connection.Tenant;
import dev.patchbay.workflows.internal.store.RunIds;
import dev.patchbay.workflows.internal.store.StateNames;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Reads and changes one tenant's runs in the extension's encrypted state. There are no transactions, so each sequence
 * of writes is ordered to be safe wherever a crash cuts it off.
 */
record RunStore(Tenant tenant, State state) {
    private static final int DELETE_BATCH = 1000;

    Optional<RunRecord> find(String runId) {
        return RunIds.isId(runId) ? state.get(StateNames.RUNS + runId, RunRecord.class) : Optional.empty();
    }

    /** Changes a run atomically, and never brings back one that is gone. The change may run more than once. */
    Optional<RunRecord> change(String runId, Consumer<RunRecord> change) {
        return state.update(StateNames.RUNS + runId, RunRecord.class, null, ifPresent(change));
    }

    static UnaryOperator<@Nullable RunRecord> ifPresent(Consumer<RunRecord> change) {
        return run -> {
            if (run != null) {
                change.accept(run);
            }
            return run;
        };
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
        long total = 0;
        int deleted;
        do {
            deleted = state.deleteByPrefix(prefix, DELETE_BATCH);
            total += deleted;
        } while (deleted == DELETE_BATCH);
        return total;
    }
}
