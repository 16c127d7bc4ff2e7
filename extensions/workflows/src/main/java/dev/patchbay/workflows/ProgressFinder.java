package dev.patchbay.workflows;

import static java.util.Objects.requireNonNull;

import dev.patchbay.workflows.internal.json.Codec;
import dev.patchbay.workflows.internal.json.StoredJson;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Compares a run's journal with its definition to find the steps that are open. It runs none of the workflow's code. */
final class ProgressFinder<P> {
    /** Where a run stands. It has succeeded when nothing is open and nothing has failed. */
    static final class Progress<P> {
        /** The steps that are reached and not finished. */
        final List<StepInstance<P>> open = new ArrayList<>();

        @Nullable
        Failure failure;

        /** The run's output, if it ended here. */
        @Nullable
        StoredJson result;
    }

    private final StepGroup<P> root;
    private final Journal journal;
    private final int round;
    private final Map<String, Integer> lengths = new HashMap<>();

    /** For each loop, how many rounds are over. Looking at them again would make a long loop take quadratic time. */
    private final Map<String, Integer> closedRounds = new HashMap<>();

    ProgressFinder(StepGroup<P> root, Journal journal, int round) {
        this.root = root;
        this.journal = journal;
        this.round = round;
    }

    Progress<P> find() {
        Progress<P> progress = new Progress<>();
        passes(root, List.of(), progress);
        return progress;
    }

    /** Whether the steps after this part may begin. */
    private boolean passes(FlowElement<P> part, List<Integer> rounds, Progress<P> progress) {
        if (part instanceof StepSpec<P> spec) {
            return passes(new StepInstance<>(spec, rounds), progress);
        }
        StepGroup<P> group = (StepGroup<P>) part;
        boolean all = true;
        for (FlowElement<P> inner : group.parts) {
            all &= passes(inner, rounds, progress);
            if (!all && !group.parallel) {
                break;
            }
        }
        return all;
    }

    private boolean passes(StepInstance<P> step, Progress<P> progress) {
        StepSpec<P> spec = step.spec();
        StepRecord record = journal.step(step.path());
        if (record == null || !record.finished()) {
            if (record != null && record.status == StepRun.Status.FAILED && record.round == round) {
                progress.failure = record.failure;
            } else {
                progress.open.add(step);
            }
            return record != null && spec.kind == StepKind.BACKGROUND;
        } else if (spec.kind == StepKind.CHOICE) {
            StepGroup<P> taken = spec.groups.get(Codec.TEXT.read(requireNonNull(record.output)));
            return taken == null || passes(taken, step.rounds(), progress);
        } else if (spec.kind == StepKind.LOOP) {
            return passesLoop(step, requireNonNull(record.output), progress);
        } else if (spec.kind.givesResult()
                && step.rounds().isEmpty()
                && !requireNonNull(record.output).isNull()) {
            progress.result = record.output;
        }
        return true;
    }

    private boolean passesLoop(StepInstance<P> loop, StoredJson items, Progress<P> progress) {
        int length = lengths.computeIfAbsent(loop.path(), path -> items.clear().size());
        int openBefore = progress.open.size();
        for (int index = closedRounds.getOrDefault(loop.path(), 0); index < length; index++) {
            if (!passes(loop.spec().body(), StepInstance.inRound(loop.rounds(), index), progress)) {
                return false;
            } else if (progress.open.size() == openBefore) {
                closedRounds.put(loop.path(), index + 1);
            }
        }
        return true;
    }
}
