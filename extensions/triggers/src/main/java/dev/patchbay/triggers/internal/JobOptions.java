package dev.patchbay.triggers.internal;

import java.time.Duration;

/** The options of {@code Triggers.Builder} that concern jobs. */
public record JobOptions(
        boolean migrate,
        int threads,
        int deliveryThreads,
        int threadsPerTenant,
        Duration checkInterval,
        Duration recoverAfter,
        Duration shutdownTimeout) {
    static final int MISSED_HEARTBEATS = 6;

    Duration heartbeat() {
        return recoverAfter.dividedBy(MISSED_HEARTBEATS);
    }
}
