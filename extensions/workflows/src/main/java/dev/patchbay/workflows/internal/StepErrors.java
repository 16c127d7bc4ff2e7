package dev.patchbay.workflows.internal;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_STEP_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.util.Objects;
import java.util.stream.Stream;

/** Looks into what a workflow's own code threw. */
public final class StepErrors {
    private static final int MAX_CAUSES = 10;

    private StepErrors() {}

    /** A copy for logs, spans and senders. It has the code, class and stack, but no text that may hold a tenant's data. */
    public static ConnectorException withoutMessage(Throwable thrown, String subject) {
        ErrorCode code = thrown instanceof ConnectorException ours ? ours.code() : CONNECTOR_WORKFLOW_STEP_FAILED;
        Throwable cause = thrown instanceof ConnectorException ? thrown.getCause() : null;
        Throwable origin = Objects.requireNonNullElse(cause, thrown);
        String type = origin.getClass().getName();
        ConnectorException bare = new ConnectorException(code, subject + " failed with " + type + ".");
        bare.setStackTrace(origin.getStackTrace());
        return bare;
    }

    /** The exceptions of one type among the error and its causes, outermost first. A step may wrap what a call threw. */
    public static <T> Stream<T> causes(Throwable error, Class<T> type) {
        return Stream.iterate(error, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .filter(type::isInstance)
                .map(type::cast);
    }
}
