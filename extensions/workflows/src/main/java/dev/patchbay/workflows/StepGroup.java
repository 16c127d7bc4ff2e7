package dev.patchbay.workflows;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Steps and inner groups that run in order, or all at once. */
final class StepGroup<P> implements FlowElement<P> {
    final List<FlowElement<P>> parts = new ArrayList<>();
    final boolean parallel;

    /** Null for the root. */
    final @Nullable Position position;

    /** The choice or loop that this is a branch or the body of. */
    final @Nullable StepSpec<P> owner;

    /** How many loops are around its parts. */
    final int loops;

    StepGroup(@Nullable Position position, boolean parallel, @Nullable StepSpec<P> owner) {
        this.position = position;
        this.parallel = parallel;
        this.owner = owner;
        this.loops = (position == null ? 0 : position.group().loops) + (isLoopBody() ? 1 : 0);
    }

    boolean isLoopBody() {
        return owner != null && owner.kind == StepKind.LOOP;
    }

    Position nextPosition() {
        return new Position(this, parts.size());
    }
}
