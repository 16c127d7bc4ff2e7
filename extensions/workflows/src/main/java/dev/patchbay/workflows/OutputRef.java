package dev.patchbay.workflows;

import dev.patchbay.workflows.internal.json.Codec;

/** Refers to a step's output or, if {@code item} is set, to the present item of a loop. */
record OutputRef<T>(StepSpec<?> spec, Codec<T> codec, boolean item) implements Output<T> {
    static <T> OutputRef<T> of(Output<T> output) {
        return output instanceof Step<?, T> step
                ? new OutputRef<>(step.spec, step.codec, false)
                : (OutputRef<T>) output;
    }

    @Override
    public String name() {
        return spec.name;
    }
}
