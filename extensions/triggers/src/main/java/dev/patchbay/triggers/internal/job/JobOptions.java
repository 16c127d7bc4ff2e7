package dev.patchbay.triggers.internal.job;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The options of {@code Triggers.Builder} that concern jobs. */
public record JobOptions(
        @Nullable String nodeName,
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
