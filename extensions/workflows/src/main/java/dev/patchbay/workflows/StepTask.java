package dev.patchbay.workflows;

/** A step or hook that returns no value. It may throw anything. */
@FunctionalInterface
public interface StepTask<P> {
    void run(StepContext<P> run) throws Exception;
}
