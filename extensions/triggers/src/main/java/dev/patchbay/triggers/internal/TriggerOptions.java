package dev.patchbay.triggers.internal;

import dev.patchbay.retry.Backoff;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** The options of {@code Triggers.Builder} that concern subscriptions and their events. */
public record TriggerOptions(
        int attempts,
        Backoff backoff,
        Duration rememberFor,
        Duration logRetention,
        @Nullable Duration eventRetention,
        Duration webhookCheckInterval,
        Duration stuckAfter,
        Duration maintenanceInterval) {}
