package dev.patchbay.workflows;

/** A step's code that returns a value. It may throw anything. */
@FunctionalInterface
public interface StepCode<P, T> {
    T apply(StepContext<P> run) throws Exception;
}
