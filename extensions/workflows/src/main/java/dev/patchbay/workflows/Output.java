package dev.patchbay.workflows;

/** A handle by which later steps read what an earlier one gave: see {@link RunContext#get}. */
public sealed interface Output<T> permits Step, OutputRef {
    /** The step's name. */
    String name();
}
