package dev.patchbay.internal.store;

import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.LastError;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * How refreshing has gone, or whether the provider takes the key. Stored, so that all nodes back off together.
 *
 * @param status never {@code DISABLED}, which is kept apart so that switching on again restores the rest
 * @param failures in a row
 */
public record Health(
        ConnectionStatus status,
        int failures,
        @Nullable LastError lastError,
        @Nullable Instant retryAt) {
    public static final Health GOOD = new Health(ConnectionStatus.ACTIVE, 0, null, null);

    public boolean dead() {
        return status == ConnectionStatus.NEEDS_REAUTHORIZATION;
    }

    public boolean backingOff(Instant now) {
        return retryAt != null && now.isBefore(retryAt);
    }
}
