package dev.patchbay.triggers.internal.subscription;

import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.triggers.internal.store.DeliveryFailure;
import dev.patchbay.triggers.internal.store.Progress;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Changes a subscription's progress, and tells the application once when it starts to fail and once when it recovers. */
public final class SubscriptionHealth {
    private final ExtensionHost host;
    private final Subscriptions subscriptions;
    private final Clock clock;

    public SubscriptionHealth(ExtensionHost host, Subscriptions subscriptions, Clock clock) {
        this.host = host;
        this.subscriptions = subscriptions;
        this.clock = clock;
    }

    public LastError errorOf(ConnectorException failure) {
        return new LastError(failure.code(), String.valueOf(failure.getMessage()), clock.instant());
    }

    /** Records a failure of the source. It is not reported if the connection's status has told the cause already. */
    public void sourceFailed(OpenSubscription subscription, LastError error, Consumer<Progress> change) {
        failed(subscription, subscriptions.connectionIsBroken(subscription.key()) ? null : error, change);
    }

    /** See {@link DeliveryFailure#until()}. */
    public void deliveryFailed(OpenSubscription subscription, LastError error, Instant until) {
        failed(
                subscription,
                error,
                progress -> progress.deliveryFailure = DeliveryFailure.after(progress.deliveryFailure, error, until));
    }

    private void failed(OpenSubscription subscription, @Nullable LastError toReport, Consumer<Progress> change) {
        AtomicBoolean reportedBefore = new AtomicBoolean();
        subscription.update(progress -> {
            change.accept(progress);
            reportedBefore.set(progress.failureReported);
            progress.failureReported |= toReport != null;
        });
        if (toReport != null && !reportedBefore.get()) {
            host.emit(new ConnectorEvent.SubscriptionFailing(
                    subscription.key(),
                    clock.instant(),
                    subscription.id(),
                    subscription.settings().trigger(),
                    toReport));
        }
    }

    /** Makes a change that may end a failure, and returns the progress afterwards. */
    public Progress succeeded(OpenSubscription subscription, Consumer<Progress> change) {
        AtomicBoolean recovered = new AtomicBoolean();
        Progress after = subscription.update(progress -> {
            change.accept(progress);
            recovered.set(progress.failureReported && progress.lastError() == null && progress.failuresInARow == 0);
            progress.failureReported &= !recovered.get();
        });
        if (recovered.get()) {
            host.emit(new ConnectorEvent.SubscriptionRecovered(
                    subscription.key(),
                    clock.instant(),
                    subscription.id(),
                    subscription.settings().trigger()));
        }
        return after;
    }

    /** Reports how late work starts. Time spent paused or resting is no lag. */
    public void measureLag(OpenSubscription subscription, Instant dueAt) {
        Instant resumedAt = subscription.progress().resumedAt;
        Duration lag =
                Duration.between(resumedAt != null && resumedAt.isAfter(dueAt) ? resumedAt : dueAt, clock.instant());
        host.measure("trigger.lag", subscription.key().connector(), lag.isNegative() ? Duration.ZERO : lag);
    }
}
