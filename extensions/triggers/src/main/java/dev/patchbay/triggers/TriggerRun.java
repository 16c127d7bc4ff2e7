package dev.patchbay.triggers;

import dev.patchbay.connection.LastError;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A line of a subscription's run log.
 *
 * @param events how many it stored or delivered
 * @param error null if it went well
 */
public record TriggerRun(
        Kind kind,
        Instant startedAt,
        Duration duration,
        int events,
        @Nullable LastError error) {
    /** Later releases may add kinds, so give a switch a default. */
    public enum Kind {
        POLL,
        /** One time of a schedule. */
        TICK,
        /** A webhook was registered or renewed, or a check of it failed, recovered or fetched missed events. */
        REGISTER,
        /** A webhook delivery that could not be matched. Those that could show as {@link #DELIVER}. */
        RECEIVE,
        /** A listener started, or broke off. */
        LISTEN,
        /** A batch of events went to the handlers. */
        DELIVER
    }
}
