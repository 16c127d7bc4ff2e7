package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_CHANGED;

import dev.patchbay.workflows.internal.json.Codec;
import dev.patchbay.workflows.internal.json.StoredJson;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides whether a run can go on under today's definition, which may not be the one that wrote its journal. */
final class ChangeCheck<P> {
    private final Workflow<P> workflow;
    private final RunRecord run;
    private final Journal journal;
    private final Set<String> met = new HashSet<>();
    private final List<Failure> faults = new ArrayList<>();

    private ChangeCheck(Workflow<P> workflow, RunRecord run, Journal journal) {
        this.workflow = workflow;
        this.run = run;
        this.journal = journal;
    }

    /** Returns why the run cannot go on, or nothing if it can. */
    static <P> Optional<Failure> conflict(Workflow<P> workflow, RunRecord run, Journal journal) {
        ChangeCheck<P> check = new ChangeCheck<>(workflow, run, journal);
        if (!workflow.payload.fits(run.payload)) {
            check.fault(null, "the payload no longer fits its type");
        }
        check.visit(workflow.tree.root, List.of(), null);
        journal.steps().stream()
                .filter(record -> !check.met.contains(record.path))
                .sorted(Comparator.comparingInt(record -> record.order))
                .forEach(check::leftOver);
        return check.faults.stream().findFirst();
    }

    /** Takes the first unfinished step before this part, if any: nothing after it may have begun. Returns the same for what follows. */
    private @Nullable String visit(FlowElement<P> part, List<Integer> rounds, @Nullable String unfinished) {
        if (part instanceof StepSpec<P> spec) {
            return visit(new StepInstance<>(spec, rounds), unfinished);
        }
        StepGroup<P> group = (StepGroup<P>) part;
        String after = unfinished;
        for (FlowElement<P> inner : group.parts) {
            String found = visit(inner, rounds, group.parallel ? unfinished : after);
            after = after == null ? found : after;
        }
        return after;
    }

    private @Nullable String visit(StepInstance<P> step, @Nullable String unfinished) {
        StepSpec<P> spec = step.spec();
        String path = step.path();
        StepRecord record = journal.step(path);
        if (record == null) {
            return unfinished != null || spec.kind.pure() ? unfinished : path;
        }
        met.add(path);
        if (unfinished != null) {
            fault(unfinished, "step " + unfinished + " now comes before step " + path + ", which has begun");
        } else if (record.kind != spec.kind || !record.target.equals(spec.target)) {
            fault(path, "step " + path + " has begun, and now does something else");
        } else if (record.output == null) {
            return spec.kind == StepKind.BACKGROUND || spec.kind.pure() ? null : path;
        } else if (!spec.codec.fits(record.output)) {
            fault(path, "the stored output of step " + path + " no longer fits its type");
        } else {
            return visitInside(step, record.output);
        }
        return unfinished;
    }

    private @Nullable String visitInside(StepInstance<P> step, StoredJson output) {
        StepSpec<P> spec = step.spec();
        String unfinished = null;
        if (spec.kind == StepKind.CHOICE) {
            String taken = Codec.TEXT.read(output);
            StepGroup<P> branch = spec.groups.get(taken);
            if (branch != null) {
                unfinished = visit(branch, step.rounds(), null);
            } else if (!taken.isEmpty()) {
                fault(step.path(), "it took the branch " + taken + ", which is gone");
            }
        } else if (spec.kind == StepKind.LOOP) {
            int length = output.clear().size();
            for (int index = 0; index < length; index++) {
                unfinished = visit(spec.body(), StepInstance.inRound(step.rounds(), index), unfinished);
            }
        }
        return unfinished;
    }

    /** Checks a record that the definition no longer leads to. That is safe only if the step is over and was really removed. */
    private void leftOver(StepRecord record) {
        if (record.kind.pure()) {
            return;
        } else if (workflow.tree.spec(record.name).isPresent()) {
            fault(record.path, "step " + record.path + " has begun, and is now in another branch or loop");
        } else if (!record.finished() && record.status != StepRun.Status.FAILED) {
            fault(record.path, "it is at step " + record.path + ", which is gone");
        }
        workflow.tree.specs().stream()
                .filter(spec -> !spec.kind.pure() && !run.steps.contains(spec.name))
                .findFirst()
                .ifPresent(added -> fault(
                        record.path,
                        "step " + record.path + " has run and is gone, and the new step " + added.name
                                + " may be the same under another name"));
    }

    private void fault(@Nullable String step, String what) {
        faults.add(new Failure(
                CONNECTOR_WORKFLOW_CHANGED,
                "Workflow " + workflow.name() + " has changed, and this run cannot go on safely: " + what
                        + ". Deploy a definition that fits and retry the run, or start a new one.",
                step));
    }
}
