package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.Connection;
import dev.patchbay.connection.LastError;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Schema;
import dev.patchbay.spi.Observation;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.triggers.internal.JobKey;
import dev.patchbay.triggers.internal.JobRunner;
import dev.patchbay.triggers.internal.Worker;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the parts of the runtime share. A subscription has two jobs: one watches its source for as long as it exists, and
 * one delivers its events while there are any.
 */
final class Engine {
    static final String WATCH = "watch";
    /** A node without this module can enable a connection, and wake no job. */
    static final Duration REST = Duration.ofHours(1);

    final ConnectorManager manager;
    final ExtensionHost host;
    final JobRunner runner;
    final Policy policy;
    final Rosters rosters;
    final Ids ids = new Ids();

    Engine(ConnectorManager manager, ExtensionHost host, JobRunner runner, Policy policy) {
        this.manager = manager;
        this.host = host;
        this.runner = runner;
        this.policy = policy;
        this.rosters = new Rosters(host);
    }

    /** To the millisecond, as the job table has it. */
    Instant now() {
        return Instant.ofEpochMilli(host.clock().millis());
    }

    Folder folder(Tenant tenant, String id) {
        return new Folder(host, policy, tenant, id);
    }

    /** Also one that is marked as removed. */
    Optional<Subscribed> find(Tenant tenant, String id) {
        return rosters.find(tenant, id)
                .flatMap(terms -> manager.scope(tenant)
                        .account(terms.account())
                        .get(terms.connector())
                        .filter(connection -> connection.id().equals(Terms.connectionIdOf(id)))
                        .map(connection -> new Subscribed(terms, connection, folder(tenant, id))));
    }

    List<Subscribed> subscriptionsOf(Connection<?> connection) {
        Tenant tenant = connection.key().tenant();
        return rosters.live(tenant, connection.id()).stream()
                .map(terms -> new Subscribed(terms, connection, folder(tenant, terms.id())))
                .toList();
    }

    Optional<Connector<?>> connector(String key) {
        try {
            return Optional.of(manager.connector(key));
        } catch (ConnectorException e) {
            if (e.code() != CONNECTOR_NOT_FOUND) {
                throw e;
            }
            return Optional.empty();
        }
    }

    /** Nothing if this node does not know the trigger, as during a rolling deployment. */
    Optional<Definition<?, ?, ?>> definition(Terms terms) {
        return connector(terms.connector()).flatMap(connector -> Definition.find(connector, terms.trigger()));
    }

    static JobKey watchJob(Tenant tenant, Terms terms) {
        return new JobKey(WATCH, terms.connector(), tenant, terms.id());
    }

    static JobKey deliveryJob(Tenant tenant, Terms terms) {
        return new JobKey(JobKey.DELIVER, terms.topic(), tenant, terms.id());
    }

    void wakeWatch(Tenant tenant, Terms terms) {
        runner.runBy(watchJob(tenant, terms), now());
    }

    void wakeDelivery(Tenant tenant, Terms terms) {
        runner.wake(deliveryJob(tenant, terms));
    }

    /** Deletes a subscription that is removed, or whose connection is gone, a part in each run of the job. */
    Worker.Next erase(JobKey job) {
        rosters.find(job.tenant(), job.id()).ifPresent(terms -> {
            runner.cancel(deliveryJob(job.tenant(), terms));
            rosters.drop(job.tenant(), job.id());
        });
        return folder(job.tenant(), job.id()).purgeSome() ? Worker.Next.DONE : Worker.Next.at(now());
    }

    /** If the subscription was deleted while its job ran, erases what the job has written since. */
    Worker.Next unlessGone(JobKey job, Worker.Next next) {
        return rosters.find(job.tenant(), job.id()).isPresent() ? next : erase(job);
    }

    /**
     * The events are safe once this returns. A failure halfway is not acknowledged, so the source offers them again.
     * Duplicates are sorted out at delivery, which keeps this to one write for each event.
     */
    <E> void store(Tenant tenant, Terms terms, Schema<E> schema, List<Occurrence<E>> events, Observation span) {
        if (events.isEmpty()) {
            return;
        }
        Folder folder = folder(tenant, terms.id());
        Instant now = now();
        for (Occurrence<E> event : events) {
            List<Violation> violations = schema.validate(event.data());
            LastError invalid = violations.isEmpty()
                    ? null
                    : errorOf(ConnectorException.invalid(CONNECTOR_TRIGGER_FAILED, "The event", violations));
            folder.enqueue(
                    new StoredEvent(
                            ids.oldestFirst(now),
                            event.id(),
                            schema.reveal(event.data()),
                            span.traceContext(),
                            0,
                            invalid),
                    now);
        }
        wakeDelivery(tenant, terms);
    }

    /** Reports how late work starts. Time spent paused or resting is no lag. */
    void measureLag(Subscribed subscribed, Progress progress, Instant dueAt) {
        Instant since = progress.resumedAt != null && progress.resumedAt.isAfter(dueAt) ? progress.resumedAt : dueAt;
        Duration lag = Duration.between(since, now());
        host.measure("trigger.lag", subscribed.key().connector(), lag.isNegative() ? Duration.ZERO : lag);
    }

    void log(Folder folder, TriggerRun.Kind kind, Instant startedAt, int events, @Nullable LastError error) {
        folder.log(
                ids.newestFirst(startedAt),
                new TriggerRun(kind, startedAt, Duration.between(startedAt, now()), events, error));
    }

    LastError errorOf(ConnectorException failure) {
        return new LastError(failure.code(), String.valueOf(failure.getMessage()), now());
    }
}
