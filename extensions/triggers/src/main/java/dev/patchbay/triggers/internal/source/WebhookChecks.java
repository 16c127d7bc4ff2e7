package dev.patchbay.triggers.internal.source;

import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.spi.Observation;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.TriggerOptions;
import dev.patchbay.triggers.internal.store.Progress;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.TriggerCode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks now and then whether a provider still has a subscription's webhook, and fetches the events that it failed to send. */
public record WebhookChecks(
        SourceRuns runs, Registrations registrations, EventIntake intake, Clock clock, TriggerOptions options) {
    private static final Logger LOG = LoggerFactory.getLogger(WebhookChecks.class);
    /** A catch-up reaches back into the one before, because a provider may list an event late, or by another clock. */
    private static final Duration OVERLAP = Duration.ofMinutes(5);

    static boolean appliesTo(TriggerCode<?, ?, ?> code) {
        return code.registrar().isPresent() || code.trigger().catchUp().isPresent();
    }

    /** When {@link #check} has something to do. */
    Instant dueAt(OpenSubscription subscription) {
        Progress progress = subscription.progress();
        return progress.catchUp != null || progress.error != null ? clock.instant() : nextCheck(subscription);
    }

    private Instant nextCheck(OpenSubscription subscription) {
        return Objects.requireNonNullElse(
                        subscription.progress().checkedAt,
                        subscription.settings().createdAt())
                .plus(options.webhookCheckInterval());
    }

    /** Checks the webhook, and fetches one page of missed events. It is one run, so that either failure keeps it failing. */
    <C, P, E> void check(OpenSubscription subscription, TriggerCode<C, P, E> code) {
        runs.run(subscription, SourceRuns.Step.CHECK, span -> {
            Instant now = clock.instant();
            Progress.CatchUp underWay = subscription.progress().catchUp;
            boolean ask = underWay == null || !nextCheck(subscription).isAfter(now);
            boolean lost = ask && dropIfLost(subscription, code);
            Consumer<Progress> checked = progress -> progress.checkedAt = ask ? now : progress.checkedAt;
            Progress.CatchUp catchUp = underWay == null ? begin(subscription, now) : underWay;
            if (code.trigger().catchUp().isEmpty()) {
                return new SourceRuns.Done(0, checked.andThen(progress -> progress.catchUp = null));
            } else if (lost) {
                // The webhook is put back first, so that no event falls between the two.
                return new SourceRuns.Done(0, checked.andThen(progress -> progress.catchUp = catchUp));
            }
            SourceRuns.Done page = fetchPage(subscription, code, catchUp, span);
            return new SourceRuns.Done(page.events(), checked.andThen(page.advance()));
        });
    }

    private <C, P> boolean dropIfLost(OpenSubscription subscription, TriggerCode<C, P, ?> code) {
        Registrar<C, P> registrar = code.registrar().orElse(null);
        Progress.Registered hook = subscription.progress().registered;
        if (registrar == null
                || hook == null
                || code.run(
                        subscription, (ctx, parameters) -> registrar.isActive(ctx, parameters, hook.registration()))) {
            return false;
        }
        LOG.warn("The provider has deleted or disabled the webhook of the {}, so it is registered again", subscription);
        registrations.drop(subscription, code, hook, true);
        return true;
    }

    /** It never reaches back so far that the ids of the events which did arrive are forgotten. */
    private Progress.CatchUp begin(OpenSubscription subscription, Instant now) {
        Instant caughtUpTo = subscription.progress().caughtUpTo;
        Instant since = Collections.max(List.of(
                subscription.settings().createdAt(),
                Objects.requireNonNullElse(subscription.accountChangedAt(), Instant.EPOCH),
                caughtUpTo == null ? Instant.EPOCH : caughtUpTo.minus(OVERLAP),
                now.minus(options.rememberFor().dividedBy(2))));
        return new Progress.CatchUp(since, now, null);
    }

    private <C, P, E> SourceRuns.Done fetchPage(
            OpenSubscription subscription, TriggerCode<C, P, E> code, Progress.CatchUp catchUp, Observation span) {
        TriggerSource.CatchUp<C, P, E> fetcher = code.trigger().catchUp().orElseThrow();
        Poll<E> page = code.run(
                subscription,
                (ctx, parameters) -> Objects.requireNonNull(
                        fetcher.fetch(ctx, parameters, catchUp.since(), catchUp.cursor()), "It returned null"));
        if (page.more() && (page.cursor() == null || page.cursor().equals(catchUp.cursor()))) {
            throw new ConnectorException(
                    CONNECTOR_TRIGGER_FAILED,
                    "The catch-up of trigger " + code.trigger().name()
                            + " says that there is more, but gives no new cursor. Return one with each page but the last.");
        }
        int stored = intake.storeNew(subscription, code.trigger().event(), page.events(), span);
        return new SourceRuns.Done(stored, progress -> {
            progress.catchUp =
                    page.more() ? new Progress.CatchUp(catchUp.since(), catchUp.startedAt(), page.cursor()) : null;
            progress.caughtUpTo = page.more() ? progress.caughtUpTo : catchUp.startedAt();
        });
    }
}
