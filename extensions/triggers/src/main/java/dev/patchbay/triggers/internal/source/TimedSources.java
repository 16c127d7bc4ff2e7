package dev.patchbay.triggers.internal.source;

import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.Hashes;
import dev.patchbay.triggers.internal.store.Ids;
import dev.patchbay.triggers.internal.store.Progress;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.TriggerCode;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** The sources that the clock drives: polls and schedules. */
public record TimedSources(SourceRuns runs, EventIntake intake, Clock clock) {
    <C, P, E> Progress poll(
            OpenSubscription subscription, TriggerCode<C, P, E> code, TriggerSource.Polled<C, P, E> source) {
        String cursor = subscription.progress().cursor;
        return runs.run(subscription, SourceRuns.Step.POLL, span -> {
            Poll<E> poll = ask(subscription, code, source);
            int fresh = intake.storeNew(subscription, code.trigger().event(), poll.events(), span);
            String moved = poll.cursor() == null ? cursor : poll.cursor();
            // Asking again with the same cursor would never end.
            Instant next = poll.more() && !Objects.equals(moved, cursor)
                    ? clock.instant()
                    : nextSlot(subscription, source.interval());
            return new SourceRuns.Done(fresh, progress -> {
                progress.cursor = moved;
                progress.dueAt = next;
                progress.duplicates += poll.events().size() - fresh;
            });
        });
    }

    /** Times that were missed, as during an outage, give one event between them. */
    <C, P, E> Progress tick(
            OpenSubscription subscription, TriggerCode<C, P, E> code, TriggerSource.Scheduled<C, P, E> source) {
        Instant time = subscription.progress().dueAt;
        return runs.run(subscription, SourceRuns.Step.TICK, span -> {
            Instant next = code.nextTime(subscription.settings(), clock.instant());
            List<Occurrence<E>> events = time == null ? List.of() : List.of(make(subscription, code, source, time));
            intake.store(subscription, code.trigger().event(), events, span);
            return new SourceRuns.Done(events.size(), progress -> progress.dueAt = next);
        });
    }

    /** What a poll or tick would find now, with secrets masked. It is absent for other sources. */
    public <C, P, E> Optional<List<Occurrence<JsonNode>>> dryRun(
            OpenSubscription subscription, TriggerCode<C, P, E> code) {
        List<Occurrence<E>> found;
        if (code.source() instanceof TriggerSource.Polled<C, P, E> polled) {
            found = ask(subscription, code, polled).events();
        } else if (code.source() instanceof TriggerSource.Scheduled<C, P, E> scheduled) {
            found = List.of(make(subscription, code, scheduled, clock.instant()));
        } else {
            return Optional.empty();
        }
        return Optional.of(found.stream()
                .map(event ->
                        new Occurrence<>(event.id(), code.trigger().event().write(event.data())))
                .toList());
    }

    private static <C, P, E> Poll<E> ask(
            OpenSubscription subscription, TriggerCode<C, P, E> code, TriggerSource.Polled<C, P, E> source) {
        String cursor = subscription.progress().cursor;
        return code.run(
                subscription,
                (ctx, parameters) ->
                        Objects.requireNonNull(source.poller().poll(ctx, parameters, cursor), "It returned null"));
    }

    private static <C, P, E> Occurrence<E> make(
            OpenSubscription subscription,
            TriggerCode<C, P, E> code,
            TriggerSource.Scheduled<C, P, E> source,
            Instant time) {
        return code.run(
                subscription,
                (ctx, parameters) ->
                        new Occurrence<>(time.toString(), source.ticker().tick(ctx, parameters, time)));
    }

    /** Each subscription has its own place in the interval, so those made or recovered together drift apart at once. */
    private Instant nextSlot(OpenSubscription subscription, Duration interval) {
        return TriggerCode.nextInStep(Ids.timeOf(Hashes.of(subscription.id())), interval, clock.instant());
    }
}
