package dev.patchbay.workflows;

import java.util.List;
import java.util.stream.Stream;

/**
 * A step in one round of the loops around it. Each instance has its own record in the journal.
 *
 * @param rounds the index in each loop around it, outermost first
 */
record StepInstance<P>(StepSpec<P> spec, List<Integer> rounds, String path) {
    StepInstance(StepSpec<P> spec, List<Integer> rounds) {
        this(spec, rounds, spec.path(rounds));
    }

    static List<Integer> inRound(List<Integer> rounds, int round) {
        return Stream.concat(rounds.stream(), Stream.of(round)).toList();
    }
}
