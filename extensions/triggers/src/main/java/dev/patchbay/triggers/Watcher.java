package dev.patchbay.triggers;

import dev.patchbay.Connector;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.Backoff;
import dev.patchbay.triggers.internal.JobKey;
import dev.patchbay.triggers.internal.Worker;
import java.time.Duration;
import java.time.Instant;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A subscription's standing job. It works out from the stored state what is due, so it can be woken at any time. */
final class Watcher implements Worker {
    /** How long a caller of subscribe has to finish, before the job takes it for dead. */
    static final Duration SUBSCRIBING = Duration.ofMinutes(5);

    private static final Logger LOG = LoggerFactory.getLogger(Watcher.class);
    /** Bounds how long a wake-up that a crash swallowed can go unnoticed. */
    private static final Duration LONGEST_SLEEP = Duration.ofDays(1);

    private static final Duration SOON = Duration.ofMinutes(1);
    private static final Backoff UNREGISTERING = new Backoff(SOON, Duration.ofHours(1));
    private static final int UNREGISTER_ATTEMPTS = 10;

    private final Engine engine;
    private final Attempts attempts;
    private final Timed timed;
    private final Registrations registrations;

    Watcher(Engine engine, Attempts attempts, Timed timed, Registrations registrations) {
        this.engine = engine;
        this.attempts = attempts;
        this.timed = timed;
        this.registrations = registrations;
    }

    @Override
    public Stream<String> topics() {
        return engine.manager.connectors().stream().map(Connector::key);
    }

    @Override
    public long competingTopics() {
        return engine.manager.connectors().stream()
                .filter(connector -> !connector.triggers().isEmpty())
                .count();
    }

    @Override
    public Next run(JobKey job) {
        Subscribed subscribed = engine.find(job.tenant(), job.id()).orElse(null);
        if (subscribed == null) {
            return engine.erase(job);
        } else if (subscribed.terms().removed()) {
            return cleanUp(job, subscribed);
        }
        Next next = engine.definition(subscribed.terms())
                .map(definition -> watch(subscribed, definition))
                .orElseGet(() -> in(SOON));
        return next.held() == null ? engine.unlessGone(job, next) : next;
    }

    private <C, P, E> Next watch(Subscribed subscribed, Definition<C, P, E> definition) {
        // A paused webhook stays registered, or the provider would forget what happens meanwhile.
        if (subscribed.resting()
                || (subscribed.terms().paused() && definition.registrar().isEmpty())) {
            return in(Engine.REST);
        }
        Progress progress = subscribed.folder().progress();
        if (isAhead(progress.retryAt)) {
            return by(progress.retryAt);
        }
        try {
            return step(subscribed, definition, progress);
        } catch (ConnectorException e) {
            Instant retryAt = subscribed.folder().progress().retryAt;
            if (!isAhead(retryAt)) {
                throw e;
            }
            return by(retryAt);
        }
    }

    private <C, P, E> Next step(Subscribed subscribed, Definition<C, P, E> definition, Progress progress) {
        TriggerSource<C, P, E> source = definition.source();
        if (source instanceof TriggerSource.Heard<C, P, E> heard) {
            return Next.hold(new ListenerSession<>(engine, attempts, subscribed, definition).start(heard.listener()));
        } else if (definition.registrar().isPresent()) {
            return keepRegistered(subscribed, definition, progress);
        } else if (isAhead(progress.dueAt)) {
            return by(progress.dueAt);
        }
        if (progress.dueAt != null && progress.error == null) {
            engine.measureLag(subscribed, progress, progress.dueAt);
        }
        if (source instanceof TriggerSource.Polled<C, P, E> polling) {
            return by(timed.poll(subscribed, definition, polling, progress.cursor).dueAt);
        } else if (source instanceof TriggerSource.Scheduled<C, P, E> scheduled) {
            return by(timed.tick(subscribed, definition, scheduled, progress.dueAt).dueAt);
        }
        return in(LONGEST_SLEEP);
    }

    private Next keepRegistered(Subscribed subscribed, Definition<?, ?, ?> definition, Progress progress) {
        Instant abandonedAt = subscribed.terms().createdAt().plus(SUBSCRIBING);
        if (progress.registered == null && isAhead(abandonedAt)) {
            return by(abandonedAt);
        }
        Instant renewAt = registrations.ensure(subscribed, definition, progress).dueAt;
        // This node's cache may not show a URL or config that another node has only just changed.
        Instant settledAt = Instant.ofEpochMilli(
                subscribed.connection().updatedAt().plus(SOON).toEpochMilli());
        return by(isAhead(settledAt) && (renewAt == null || settledAt.isBefore(renewAt)) ? settledAt : renewAt);
    }

    private Next cleanUp(JobKey job, Subscribed subscribed) {
        if (!registrations.release(subscribed)) {
            int failures = subscribed.folder().update(progress -> progress.failuresInARow++).failuresInARow;
            if (failures < UNREGISTER_ATTEMPTS) {
                return in(UNREGISTERING.after(failures));
            }
            LOG.warn("The webhook of the {} is left at the provider after {} attempts", subscribed.terms(), failures);
        }
        return engine.erase(job);
    }

    private boolean isAhead(@Nullable Instant time) {
        return time != null && time.isAfter(engine.now());
    }

    private Next in(Duration wait) {
        return Next.at(engine.now().plus(wait));
    }

    private Next by(@Nullable Instant time) {
        return time == null || time.isAfter(engine.now().plus(LONGEST_SLEEP)) ? in(LONGEST_SLEEP) : Next.at(time);
    }
}
