package dev.patchbay.workflows;

import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * One step of one run.
 *
 * @param path the step's name, with the index in each loop around it, such as {@code notify[2]}
 * @param waitingUntil when its sleep, pause or wait for an event is over
 * @param failure the latest one; it stays where a fallback took over
 */
public record StepRun(
        String path,
        StepKind kind,
        Status status,
        int attempts,
        Instant startedAt,
        @Nullable Instant waitingUntil,
        @Nullable Instant endedAt,
        JsonNode output,
        @Nullable Failure failure) {
    /** Where a step stands. Later releases may add values, so give a switch a default. */
    public enum Status {
        RUNNING,
        /** In a sleep, or in the delay before its first attempt. */
        SLEEPING,
        /** In the pause before another attempt. */
        RETRYING,
        AWAITING_EVENT,
        /** Its connection needs re-authorization or a new password, or is switched off. */
        AWAITING_CONNECTION,
        SUCCEEDED,
        /** Its output came from the cache. */
        CACHED,
        /** It failed, and its fallback gave the output. */
        RECOVERED,
        FAILED,
        /** The run ended before the step did. */
        STOPPED
    }
}
