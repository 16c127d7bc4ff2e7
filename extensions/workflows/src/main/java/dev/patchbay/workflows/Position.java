package dev.patchbay.workflows;

import org.jspecify.annotations.Nullable;

/** Where a step or group is in its definition: the group that holds it, and its index there. */
record Position(StepGroup<?> group, int index) {
    /** Whether a step here is over or skipped, in the same round of every loop, when one at {@code reader} begins. */
    boolean precedes(Position reader) {
        for (Position mine = this; mine != null; mine = mine.group.position) {
            Position theirs = reader.within(mine.group);
            if (theirs != null) {
                // At the same index, this is the choice or loop around the reader.
                return mine.index == theirs.index
                        ? mine.equals(this) && !equals(reader)
                        : mine.index < theirs.index && !mine.group.parallel;
            } else if (mine.group.isLoopBody()) {
                return false;
            }
        }
        return false;
    }

    /** The position in {@code outer} of the element that holds this one, or null if this is not inside {@code outer}. */
    @Nullable
    Position within(StepGroup<?> outer) {
        Position position = this;
        while (position != null && position.group != outer) {
            position = position.group.position;
        }
        return position;
    }

    boolean isAlwaysReachedIn(StepGroup<?> outer) {
        return group == outer
                || (group.owner == null && group.position != null && group.position.isAlwaysReachedIn(outer));
    }
}
