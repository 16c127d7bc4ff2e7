package dev.patchbay.triggers.internal.source;

import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;

import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.Lookup;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.spi.Observation;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.job.JobRunner;
import dev.patchbay.triggers.internal.job.Worker;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.SubscriptionHealth;
import dev.patchbay.triggers.internal.subscription.Subscriptions;
import dev.patchbay.triggers.internal.subscription.TriggerCode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts listeners, and looks after each one until its clean-up. */
public record Listeners(
        ExtensionHost host,
        Subscriptions subscriptions,
        SubscriptionHealth health,
        SourceRuns runs,
        EventIntake intake,
        JobRunner runner,
        Clock clock) {
    private static final Logger LOG = LoggerFactory.getLogger(Listeners.class);
    /** A listener that has lasted this long counts as recovered, and starts its backoff afresh. */
    private static final Duration STABLE = Duration.ofMinutes(1);

    <C, P, E> Worker.Held start(
            OpenSubscription subscription, TriggerCode<C, P, E> code, TriggerSource.Listener<C, P, E> listener) {
        Session<C, P, E> session = new Session<>(subscription, code);
        try {
            runs.run(subscription, SourceRuns.Step.LISTEN, span -> session.start(listener));
            return session;
        } catch (RuntimeException e) {
            session.cleanUp();
            throw e;
        }
    }

    /** One listener. Its context stays open to the end, and with it the connector's client. */
    private final class Session<C, P, E> implements TriggerSource.Emitter<E>, Worker.Held {
        private final OpenSubscription subscription;
        private final TriggerCode<C, P, E> code;
        private final Instant startedAt = clock.instant();
        private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
        private volatile ExtensionHost.@Nullable OpenContext<C> context;
        private volatile AutoCloseable cleanUp = () -> {};
        private volatile String fingerprint = "";
        private volatile boolean closed;

        Session(OpenSubscription subscription, TriggerCode<C, P, E> code) {
            this.subscription = subscription;
            this.code = code;
        }

        SourceRuns.Done start(TriggerSource.Listener<C, P, E> listener) {
            context = host.open(code.connector(), subscription.key());
            return inContext(code.bound(subscription, (ctx, parameters) -> {
                fingerprint = code.fingerprint(ctx);
                cleanUp = Objects.requireNonNull(listener.start(ctx, parameters, this), "It returned null");
                return new SourceRuns.Done(0, progress -> {});
            }));
        }

        @Override
        public void emit(Occurrence<E> event) {
            if (closed) {
                throw new ConnectorException(
                        CONNECTOR_TRIGGER_FAILED,
                        "This listener was stopped, so the event was not stored. Stop emitting in its clean-up.");
            }
            try (Observation span =
                    host.observe("trigger.receive", subscription.key().connector(), subscription.tenant(), null)) {
                intake.store(subscription, code.trigger().event(), List.of(event), span);
            }
        }

        /** Only asks for the clean-up, which may well wait for the thread that calls this. */
        @Override
        public void fail(Throwable cause) {
            if (!closed && failure.compareAndSet(null, cause)) {
                try {
                    runner.wake(subscription.watchJob());
                } catch (ConnectorException e) {
                    LOG.warn(
                            "The listener of the {} is restarted at its next heartbeat: {}",
                            subscription,
                            e.toString());
                }
            }
        }

        @Override
        public boolean stillWanted() {
            Optional<OpenSubscription> wanted = subscriptions
                    .find(subscription.tenant(), subscription.id())
                    .filter(now -> failure.get() == null
                            && !now.resting()
                            && now.settings().equals(subscription.settings())
                            && Objects.equals(now.accountChangedAt(), subscription.accountChangedAt())
                            && fingerprint.equals(code.fingerprint(now)));
            wanted.filter(now -> isStable() && now.progress().failuresInARow > 0)
                    .ifPresent(now -> health.succeeded(subscription, progress -> progress.failuresInARow = 0));
            return wanted.isPresent();
        }

        private boolean isStable() {
            return startedAt.plus(STABLE).isBefore(clock.instant());
        }

        @Override
        public void close() {
            // The failure is read first, because what a listener reports during its clean-up is none.
            Throwable cause = failure.get();
            ConnectorException masked = cause == null ? null : masked(cause);
            cleanUp();
            if (masked != null && !subscriptions.eraseLateWrites(subscription)) {
                runs.failed(subscription, SourceRuns.Step.LISTEN, clock.instant(), masked, progress -> {
                    progress.failuresInARow = isStable() ? 0 : progress.failuresInARow;
                });
            }
            subscriptions.eraseLateWrites(subscription);
        }

        void cleanUp() {
            try (ExtensionHost.OpenContext<C> open = context) {
                if (open != null) {
                    inContext(ctx -> {
                        cleanUp.close();
                        return true;
                    });
                }
            } catch (ConnectorException e) {
                LOG.warn("The listener of the {} did not clean up: {}", subscription, e.toString());
            } finally {
                closed = true;
            }
        }

        /** The context masks its secrets in whatever is thrown in it. */
        private ConnectorException masked(Throwable cause) {
            try {
                return inContext(ctx -> {
                    throw cause instanceof Exception exception ? exception : new IllegalStateException(cause);
                });
            } catch (ConnectorException e) {
                return e;
            }
        }

        private <T> T inContext(Lookup<C, T> work) {
            return Objects.requireNonNull(context).run(CONNECTOR_TRIGGER_FAILED, work);
        }
    }
}
