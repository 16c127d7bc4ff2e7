package dev.patchbay.workflows;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.workflows.internal.Require;
import dev.patchbay.workflows.internal.json.Codec;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The steps of one workflow. It is filled by {@link Flow}, and does not change once it is sealed. */
final class StepTree<P> {
    private static final int MAX_STEPS = 500;
    private static final int MAX_LOOP_DEPTH = 3;

    final StepGroup<P> root = new StepGroup<>(null, false, null);
    final List<Event<?>> events = new ArrayList<>();
    private final Map<String, StepSpec<P>> specs = new LinkedHashMap<>();
    private final List<StepGroup<P>> groups = new ArrayList<>(List.of(root));
    private final String workflow;
    private StepGroup<P> scope = root;
    private boolean sealed;

    StepTree(String workflow) {
        this.workflow = workflow;
    }

    StepSpec<P> append(StepGroup<P> group, String name, StepKind kind, Codec<?> codec, StepSpec.Body<P> code) {
        requireInScope(group);
        StepSpec<P> spec = new StepSpec<>(name, kind, group.nextPosition(), codec, code);
        if (specs.putIfAbsent(name, spec) != null) {
            throw invalid("has two steps named " + name + ". Give each its own name.");
        } else if (specs.size() > MAX_STEPS) {
            throw invalid("has more than " + MAX_STEPS + " steps. Use a loop, or split it.");
        }
        group.parts.add(spec);
        return spec;
    }

    StepGroup<P> group(StepGroup<P> parent, boolean parallel) {
        requireInScope(parent);
        StepGroup<P> group = new StepGroup<>(parent.nextPosition(), parallel, null);
        parent.parts.add(group);
        groups.add(group);
        return group;
    }

    /** Lays out a branch, or the body of a loop. */
    void nest(StepSpec<P> owner, String name, Consumer<StepGroup<P>> layout) {
        StepGroup<P> group = new StepGroup<>(owner.position, false, owner);
        if (group.loops > MAX_LOOP_DEPTH) {
            throw invalid(
                    "nests more than " + MAX_LOOP_DEPTH + " loops at " + owner.name + ". Flatten the lists first.");
        }
        owner.groups.put(name, group);
        groups.add(group);
        StepGroup<P> outer = scope;
        scope = group;
        layout.accept(group);
        scope = outer;
    }

    /** A step added to an outer flow by mistake would run whatever the condition, or once for the whole loop. */
    private void requireInScope(StepGroup<P> group) {
        requireOpen();
        if (scope.owner != null && group.nextPosition().within(scope) == null) {
            throw invalid("adds to an outer flow from inside " + scope.owner.name
                    + ". Use the flow that its function is given.");
        }
    }

    void requireOpen() {
        if (sealed) {
            throw invalid("is built, and cannot change. Lay out every step in steps(...), and none in a step's code.");
        }
    }

    void seal(@Nullable Duration timeout) {
        sealed = true;
        for (StepGroup<P> group : groups) {
            if (group.parts.isEmpty() && (group.owner == null || group.isLoopBody())) {
                String where =
                        group.owner != null ? " in loop " + group.owner.name : group == root ? "" : " in a group";
                throw invalid("has no steps" + where + ". Add one.");
            }
        }
        Duration least = leastTime(root);
        if (timeout != null && least.compareTo(timeout) >= 0) {
            throw invalid("sleeps for " + least + ", so every run would pass its timeout of " + timeout
                    + ". Raise the timeout.");
        }
    }

    private Duration leastTime(FlowElement<P> part) {
        if (part instanceof StepSpec<P> spec) {
            return spec.delay == null || spec.kind == StepKind.BACKGROUND ? spec.pause : spec.delay;
        }
        StepGroup<P> group = (StepGroup<P>) part;
        Stream<Duration> times = group.parts.stream().map(this::leastTime);
        return (group.parallel ? times.max(Comparator.naturalOrder()) : times.reduce(Duration::plus))
                .orElse(Duration.ZERO);
    }

    Optional<StepSpec<P>> spec(String name) {
        return Optional.ofNullable(specs.get(name));
    }

    Collection<StepSpec<P>> specs() {
        return specs.values();
    }

    List<String> names() {
        return List.copyOf(specs.keySet());
    }

    boolean awaits(String event) {
        return specs.values().stream().anyMatch(spec -> spec.kind == StepKind.WAIT && spec.target.equals(event));
    }

    private ConnectorException invalid(String fault) {
        return Require.invalid("Workflow " + workflow + " " + fault);
    }
}
