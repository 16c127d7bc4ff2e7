package dev.patchbay.workflows;

/** A piece of a definition: a step, or a group of pieces. */
sealed interface FlowElement<P> permits StepSpec, StepGroup {}
