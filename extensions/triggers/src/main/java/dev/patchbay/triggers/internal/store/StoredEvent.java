package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.LastError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * An event in a queue, or among the dead letters.
 *
 * @param arrival one of {@link Ids}; tells this copy of the event from its duplicates
 * @param idScope keeps its id apart from those of an earlier account or from before a reset; null until there is one
 * @param trace the trace to continue at delivery
 * @param error in a queue, that it breaks its schema; in a dead letter, why it is one
 * @param retryAt set where it has failed and keeps its place, as in strict order
 */
public record StoredEvent(
        String arrival,
        String sourceId,
        @Nullable String idScope,
        JsonNode data,
        @Nullable String trace,
        int attempts,
        @Nullable LastError error,
        @Nullable Instant retryAt) {
    public StoredEvent after(int attemptsMade, @Nullable LastError cause, @Nullable Instant nextAttemptAt) {
        return new StoredEvent(arrival, sourceId, idScope, data, trace, attemptsMade, cause, nextAttemptAt);
    }

    public Instant receivedAt() {
        return Ids.timeOf(arrival);
    }

    /** Leaves out the data, which may be personal. */
    @Override
    public String toString() {
        return "StoredEvent[" + arrival + "]";
    }
}
