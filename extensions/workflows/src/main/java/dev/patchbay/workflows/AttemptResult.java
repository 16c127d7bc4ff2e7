package dev.patchbay.workflows;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.workflows.internal.Texts;
import dev.patchbay.workflows.internal.json.StoredJson;
import java.time.Instant;
import java.util.Optional;

/** The result of running a step's code once. */
sealed interface AttemptResult {
    record Returned(StoredJson output, boolean cached) implements AttemptResult {}

    record Sleeps(Instant until) implements AttemptResult {}

    record Awaits(Optional<String> key) implements AttemptResult {}

    /**
     * The code failed.
     *
     * @param error for deciding what to do next. It may show secrets, and is never stored or logged.
     * @param message the error's message with the run's secrets masked
     */
    record Threw(ConnectorException error, String message) implements AttemptResult {
        /** A failure whose message we wrote ourselves. */
        Threw(ErrorCode code, String message) {
            this(new ConnectorException(code, message), message);
        }

        Failure at(String step) {
            return new Failure(error.code(), Texts.oneLine(message, 2000), step);
        }
    }
}
