package dev.patchbay.triggers.internal.source;

import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;

import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Schema;
import dev.patchbay.spi.Observation;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.triggers.internal.job.JobRunner;
import dev.patchbay.triggers.internal.store.Ids;
import dev.patchbay.triggers.internal.store.SeenIds;
import dev.patchbay.triggers.internal.store.StoredEvent;
import dev.patchbay.triggers.internal.store.SubscriptionStore;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.SubscriptionHealth;
import java.time.Clock;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores the events that a source has found, and has them delivered. */
public record EventIntake(JobRunner runner, SubscriptionHealth health, Ids ids, Clock clock) {
    private static final int BATCH = 100;

    /**
     * The events are safe once this returns. A failure halfway is not acknowledged, so the source offers them again.
     * Duplicates are sorted out at delivery, which keeps this to one write.
     */
    <E> void store(OpenSubscription subscription, Schema<E> schema, List<Occurrence<E>> events, Observation span) {
        SubscriptionStore store = subscription.store();
        Instant now = clock.instant();
        for (List<Occurrence<E>> batch : batches(events)) {
            store.insert(batch.stream()
                    .map(event -> store.queue.put(
                            new StoredEvent(
                                    ids.oldestFirst(now),
                                    event.id(),
                                    subscription.idScope(),
                                    schema.reveal(event.data()),
                                    span.traceContext(),
                                    0,
                                    errorOf(schema.validate(event.data())),
                                    null),
                            now))
                    .toList());
        }
        if (!events.isEmpty()) {
            runner.wake(subscription.deliveryJob());
        }
    }

    /** As {@link #store}, for a source that lists old events again. Returns how many were new. */
    <E> int storeNew(OpenSubscription subscription, Schema<E> schema, List<Occurrence<E>> events, Observation span) {
        SeenIds seen = subscription.store().seen;
        Function<Occurrence<E>, String> idOf = event -> seen.eventId(subscription.idScope(), event.id());
        List<Occurrence<E>> fresh = new ArrayList<>();
        for (List<Occurrence<E>> batch : batches(events)) {
            Map<String, SeenIds.Mark> marks = seen.find(batch.stream().map(idOf).toList());
            subscription.store().write(seen.renewals(marks, clock.instant()));
            batch.stream()
                    .filter(event -> !marks.containsKey(idOf.apply(event)))
                    .forEach(fresh::add);
        }
        store(subscription, schema, fresh, span);
        return fresh.size();
    }

    private @Nullable LastError errorOf(List<Violation> violations) {
        return violations.isEmpty()
                ? null
                : health.errorOf(ConnectorException.invalid(CONNECTOR_TRIGGER_FAILED, "The event", violations));
    }

    private static <T> List<List<T>> batches(List<T> all) {
        List<List<T>> batches = new ArrayList<>();
        for (int from = 0; from < all.size(); from += BATCH) {
            batches.add(all.subList(from, Math.min(all.size(), from + BATCH)));
        }
        return batches;
    }
}
