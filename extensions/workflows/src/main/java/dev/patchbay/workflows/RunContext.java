package dev.patchbay.workflows;

import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import java.time.Clock;
import java.util.Optional;

/**
 * What a step can read of its run. Each value is a fresh copy from the journal, so a restart makes no difference. Do
 * not implement it: later releases may add methods.
 */
public interface RunContext<P> {
    /** The payload, or null if its type is {@code Void}. */
    P payload();

    /**
     * The output of an earlier step, or a loop's present item.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the step was skipped, comes later, runs beside
     *     this one, or is inside a loop that this one is not
     */
    <T> T get(Output<T> step);

    /**
     * The output of an earlier step by its name, such as one inside a branch. Absent if it was skipped or gave none.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} if the workflow has no such step
     */
    <T> Optional<T> find(String step, Class<T> type);

    /** The run as it was when this node claimed it. */
    Run run();

    Tenant tenant();

    /** The manager's clock. */
    Clock clock();
}
