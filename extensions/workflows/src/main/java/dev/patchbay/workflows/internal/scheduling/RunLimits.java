package dev.patchbay.workflows.internal.scheduling;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** How many runs of one workflow a tenant may have under way, and begin. Null is no limit. */
public record RunLimits(
        @Nullable Integer concurrency, @Nullable Rate rate) {
    public static final int MAX = 10_000;

    public record Rate(int runs, Duration per) {}

    public boolean any() {
        return concurrency != null || rate != null;
    }
}
