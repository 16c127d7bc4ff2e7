package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.LastError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Why a subscription's events do not reach a handler.
 *
 * @param until the due time of the last retry. Only the delivery of an event that was due then or later ends the failure,
 *     so that good events between the retries of a bad one do not make the status flap.
 */
public record DeliveryFailure(LastError error, Instant until) {
    /** The failure after {@code earlier} and one more. */
    public static DeliveryFailure after(@Nullable DeliveryFailure earlier, LastError error, Instant until) {
        return new DeliveryFailure(error, earlier != null && earlier.until.isAfter(until) ? earlier.until : until);
    }
}
