package dev.patchbay.triggers;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.LastError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * A tenant's subscription as it was when read. It holds no secret.
 *
 * @param id safe in a URL
 * @param trigger the trigger's name
 * @param parameters with each secret masked; a JSON null if there are none, or the trigger is unknown on this node
 * @param nextRunAt the next poll, scheduled time, renewal or retry, if there is one
 * @param lastError why it is {@link Status#FAILING}
 */
public record Subscription(
        String id,
        ConnectionKey connection,
        String trigger,
        JsonNode parameters,
        Status status,
        Instant createdAt,
        @Nullable Instant nextRunAt,
        @Nullable LastError lastError) {

    /** What a settings page shows. */
    public enum Status {
        ACTIVE,
        /** By {@link ScopedTriggers#pause}. */
        PAUSED,
        /** Its connection is disabled or needs re-authorization. It goes on by itself afterwards. */
        RESTING,
        /**
         * Its last poll, tick, registration, webhook check or listener failed, and is tried again with backoff. Or its events
         * do not reach a handler, until one does and no retry is left.
         */
        FAILING
    }

    /**
     * Counts since the subscription was made. A crash can leave them a little short.
     *
     * @param runs polls, ticks, registrations and starts of a listener, failed ones included
     * @param delivered events that every handler took
     * @param duplicates events that were dropped because their id was known
     * @param failedDeliveries attempts in which a handler threw
     * @param deadLettered events that became dead letters, replayed since or not
     * @param backlog whether stored events are waiting
     */
    public record Statistics(
            long runs,
            long failedRuns,
            long delivered,
            long duplicates,
            long failedDeliveries,
            long deadLettered,
            boolean backlog,
            @Nullable Instant lastRunAt,
            @Nullable Instant lastDeliveredAt) {}
}
