package dev.patchbay.triggers;

import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.triggers.internal.TriggerOptions;
import dev.patchbay.triggers.internal.delivery.DeliveryBatch;
import dev.patchbay.triggers.internal.delivery.DeliveryWorker;
import dev.patchbay.triggers.internal.delivery.EventHandlers;
import dev.patchbay.triggers.internal.delivery.HandlerCalls;
import dev.patchbay.triggers.internal.job.JobKey;
import dev.patchbay.triggers.internal.job.JobRunner;
import dev.patchbay.triggers.internal.source.EventIntake;
import dev.patchbay.triggers.internal.source.EventRetention;
import dev.patchbay.triggers.internal.source.Listeners;
import dev.patchbay.triggers.internal.source.Registrations;
import dev.patchbay.triggers.internal.source.SourceRuns;
import dev.patchbay.triggers.internal.source.SourceWorker;
import dev.patchbay.triggers.internal.source.SubscriptionLifecycle;
import dev.patchbay.triggers.internal.source.TimedSources;
import dev.patchbay.triggers.internal.source.WebhookChecks;
import dev.patchbay.triggers.internal.source.WebhookIntake;
import dev.patchbay.triggers.internal.store.Ids;
import dev.patchbay.triggers.internal.store.SubscriptionLists;
import dev.patchbay.triggers.internal.subscription.Housekeeping;
import dev.patchbay.triggers.internal.subscription.SubscriptionHealth;
import dev.patchbay.triggers.internal.subscription.Subscriptions;
import dev.patchbay.triggers.internal.subscription.TriggerCatalog;
import java.time.Clock;
import java.time.Duration;

/** Makes the parts of the runtime, and connects them to each other and to the manager. */
final class Wiring {
    final ConnectorManager manager;
    final JobRunner runner;
    final TriggerCatalog catalog;
    final Subscriptions subscriptions;
    final SubscriptionLifecycle lifecycle;
    final TimedSources timed;
    final DeadLetters deadLetters;
    final EventHandlers handlers;
    final JobKinds kinds;

    Wiring(ConnectorManager manager, JobRunner runner, ExtensionHost host, TriggerOptions options) {
        // The job table keeps times to the millisecond.
        Clock clock = Clock.tick(host.clock(), Duration.ofMillis(1));
        Ids ids = new Ids();
        SubscriptionLists lists = new SubscriptionLists(host);
        this.manager = manager;
        this.runner = runner;
        catalog = new TriggerCatalog(manager, host, Schedules::next);
        subscriptions = new Subscriptions(manager, host, lists, runner, ids, clock, options);
        SubscriptionHealth health = new SubscriptionHealth(host, subscriptions, clock);

        EventIntake intake = new EventIntake(runner, health, ids, clock);
        SourceRuns runs = new SourceRuns(host, health, clock);
        Registrations registrations = new Registrations(host, lists, subscriptions, catalog, runs, clock);
        timed = new TimedSources(runs, intake, clock);
        lifecycle = new SubscriptionLifecycle(lists, subscriptions, catalog, registrations, runner, ids, clock);
        runner.add(
                JobKey.WATCH,
                new SourceWorker(
                        subscriptions,
                        catalog,
                        health,
                        timed,
                        registrations,
                        new WebhookChecks(runs, registrations, intake, clock, options),
                        new Listeners(host, subscriptions, health, runs, intake, runner, clock),
                        new EventRetention(host, clock, options.eventRetention()),
                        clock));

        handlers = new EventHandlers(catalog, runner);
        deadLetters = new DeadLetters(catalog, runner, clock);
        HandlerCalls calls = new HandlerCalls(host, health, subscriptions, clock, options.stuckAfter());
        DeliveryBatch.Parts delivery =
                new DeliveryBatch.Parts(host, handlers, calls, health, runner::stopping, clock, options);
        runner.add(JobKey.DELIVER, new DeliveryWorker(delivery, subscriptions));

        kinds = new JobKinds(runner);
        runner.add(JobKinds.WORKER, kinds);
        Housekeeping housekeeping =
                new Housekeeping(manager.maintenance(), subscriptions, runner, clock, options.maintenanceInterval());
        runner.add(Housekeeping.WORKER, housekeeping);
        housekeeping.schedule();

        host.onWebhook(new WebhookIntake(host, lists, subscriptions, catalog, intake, health));
        host.beforeDisconnect(lifecycle::beforeDisconnect);
        manager.listen(lifecycle::on);
    }
}
