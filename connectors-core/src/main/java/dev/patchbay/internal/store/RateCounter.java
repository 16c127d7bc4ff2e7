package dev.patchbay.internal.store;

import dev.patchbay.internal.RateLimit;
import dev.patchbay.spi.ValueKey;
import java.time.Duration;
import java.time.Instant;

/** Counts in fixed windows in the value store, so that a limit holds across nodes. */
public final class RateCounter {
    // A node whose clock is ahead must not see the counter as expired while others still use it.
    private static final Duration SKEW_ALLOWANCE = Duration.ofMinutes(5);

    private RateCounter() {}

    /** Takes a permit and returns zero, or returns how long until the next window. */
    public static Duration acquire(Storage storage, ValueNamespace connection, String purpose, RateLimit limit) {
        long nowMillis = storage.now().toEpochMilli();
        long window = nowMillis / limit.window().toMillis();
        long endMillis = (window + 1) * limit.window().toMillis();
        ValueKey key = connection.rateCounters().key(purpose + "/" + window);
        Instant expiresAt = Instant.ofEpochMilli(endMillis).plus(SKEW_ALLOWANCE);
        long used =
                storage.values("adapter.value.increment", (values, now) -> values.increment(key, 1, expiresAt, now));
        if (used == 1) {
            storage.wroteExpiringValue();
        }
        return used <= limit.permits() ? Duration.ZERO : Duration.ofMillis(endMillis - nowMillis);
    }
}
