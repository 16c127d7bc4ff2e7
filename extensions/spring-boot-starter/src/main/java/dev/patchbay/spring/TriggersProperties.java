package dev.patchbay.spring;

import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The properties of the triggers module, whose threads also run workflows.
 *
 * @param enabled Whether to set up triggers and workflows, where they are on the class path.
 * @param autoStart Whether this node runs background work. Without it, the node still stores webhook events.
 * @param threads How many jobs this node runs at once: 12 by default.
 * @param deliveryThreads How many of the threads only the delivery of events may use: a sixth by default.
 * @param threadsPerTenant How many of the threads one tenant may have: a third by default.
 * @param rememberFor How long an event's id is kept, to recognise duplicates: 30d by default.
 * @param logRetention How long a line of the run log is kept: 3d by default.
 * @param checkInterval How often an idle node looks for due jobs: 1s by default.
 * @param recoverAfter How long a node may be silent before its jobs go to another: 3m by default.
 * @param shutdownTimeout How long a shutdown waits for running jobs before it interrupts them: 20s by default.
 * @param maintenanceInterval How often idle tokens are refreshed and expired values purged: 1h by default.
 * @param eventRetention How long dead letters and the events of paused subscriptions are kept: for ever by default.
 * @param webhookCheckInterval How often registered webhooks are checked, and missed events fetched: 1h by default.
 * @param stuckAfter How long a handler may run before it is reported: 5m by default.
 * @param nodeName A name that no other running node has, so that this one takes up its jobs at once after a crash.
 */
@ConfigurationProperties("patchbay.triggers")
record TriggersProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("true") boolean autoStart,
        @Nullable Integer threads,
        @Nullable Integer deliveryThreads,
        @Nullable Integer threadsPerTenant,
        @Nullable Duration rememberFor,
        @Nullable Duration logRetention,
        @Nullable Duration checkInterval,
        @Nullable Duration recoverAfter,
        @Nullable Duration shutdownTimeout,
        @Nullable Duration maintenanceInterval,
        @Nullable Duration eventRetention,
        @Nullable Duration webhookCheckInterval,
        @Nullable Duration stuckAfter,
        @Nullable String nodeName,
        @DefaultValue Retry retry) {

    /**
     * What follows when a handler throws.
     *
     * @param maxAttempts How often an event is tried before it becomes a dead letter.
     * @param firstWait The wait after the first attempt. It doubles after each further one.
     * @param longestWait The longest wait between two attempts.
     */
    record Retry(
            @DefaultValue("12") int maxAttempts,
            @DefaultValue("10s") Duration firstWait,
            @DefaultValue("1h") Duration longestWait) {}
}
