package dev.patchbay.workflows;

/** What a step does. Later releases may add kinds, so give a switch a default. */
public enum StepKind {
    CALL,
    CODE,
    TRANSFORM,
    BACKGROUND,
    LOG,
    PUBLISH,
    SLEEP,
    WAIT,
    /** A {@code when} with its alternatives. Its output is the name of the branch taken, or empty. */
    CHOICE,
    /** Its output is the list that it goes through. */
    LOOP;

    /** Whether the step has no effects, so that it may run late, and a retry would end the same way. */
    boolean pure() {
        return this == TRANSFORM || this == LOG;
    }

    /** Whether its output can become the run's output. */
    boolean givesResult() {
        return this == CALL || this == CODE || this == TRANSFORM || this == WAIT;
    }
}
