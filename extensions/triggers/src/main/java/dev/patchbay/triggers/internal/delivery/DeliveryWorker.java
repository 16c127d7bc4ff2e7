package dev.patchbay.triggers.internal.delivery;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.connection.Page;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.triggers.internal.job.JobKey;
import dev.patchbay.triggers.internal.job.Worker;
import dev.patchbay.triggers.internal.store.EventQueue;
import dev.patchbay.triggers.internal.store.StoredEvent;
import dev.patchbay.triggers.internal.store.SubscriptionStore;
import dev.patchbay.triggers.internal.subscription.OpenSubscription;
import dev.patchbay.triggers.internal.subscription.Subscriptions;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a subscription's delivery job. A run takes one small batch and then queues up again, so a flood takes turns with
 * everything else. Only nodes that have a handler for the trigger pick it.
 */
public final class DeliveryWorker implements Worker {
    private static final int MAX_EVENTS = 20;
    /** A larger event is a batch of its own. */
    private static final int MAX_BYTES = 1024 * 1024;

    private static final Duration WAIT_FOR_MEMORY = Duration.ofMillis(100);

    /** An event takes several times its size while it is decrypted and parsed, so large ones share a 32nd of the heap. */
    private final int largeBytes =
            (int) Math.min(Integer.MAX_VALUE, Runtime.getRuntime().maxMemory() / 32);

    private final Semaphore freeLargeBytes = new Semaphore(largeBytes);
    private final DeliveryBatch.Parts parts;
    private final Subscriptions subscriptions;

    public DeliveryWorker(DeliveryBatch.Parts parts, Subscriptions subscriptions) {
        this.parts = parts;
        this.subscriptions = subscriptions;
    }

    @Override
    public Stream<String> topics() {
        return parts.handlers().topics();
    }

    @Override
    public void inspect() {
        parts.calls().reportStuck();
    }

    @Override
    public Next run(JobKey job) {
        SubscriptionStore store = subscriptions.store(job.tenant(), job.id());
        Page<EventQueue.Queued> page = store.queue.first(MAX_EVENTS, MAX_BYTES);
        Instant now = parts.clock().instant();
        List<EventQueue.Queued> batch = new ArrayList<>();
        Instant restDueAt = page.next() == null ? null : now;
        long bytes = 0;
        for (EventQueue.Queued event : page.items()) {
            if (event.dueAt().isAfter(now)
                    || (!batch.isEmpty() && bytes + event.entry().size() > MAX_BYTES)) {
                restDueAt = event.dueAt();
                break;
            }
            batch.add(event);
            bytes += event.entry().size();
        }
        if (batch.isEmpty()) {
            return restDueAt == null ? Next.DONE : Next.at(restDueAt);
        }
        int reserved = bytes > MAX_BYTES ? (int) Math.min(bytes, largeBytes) : 0;
        if (!freeLargeBytes.tryAcquire(reserved)) {
            return Next.at(now.plus(WAIT_FOR_MEMORY));
        }
        try {
            return deliver(job, store, batch, restDueAt);
        } finally {
            freeLargeBytes.release(reserved);
        }
    }

    private Next deliver(
            JobKey job, SubscriptionStore store, List<EventQueue.Queued> batch, @Nullable Instant restDueAt) {
        List<StoredEvent> events = read(job, batch);
        SubscriptionStore.Loaded loaded =
                store.load(events.stream().map(store.seen::eventId).toList());
        OpenSubscription subscription = loaded.settings()
                .flatMap(settings -> subscriptions.open(job.tenant(), settings, store, true))
                .orElse(null);
        if (subscription == null) {
            return subscriptions.eraseIfGone(job.tenant(), job.id())
                    ? Next.DONE
                    : Next.at(parts.clock().instant());
        } else if (subscription.settings().removed()) {
            return Next.DONE;
        } else if (subscription.resting() || subscription.settings().paused()) {
            return Next.at(parts.clock().instant().plus(Subscriptions.REST));
        }
        try {
            return new DeliveryBatch(parts, subscription, loaded, restDueAt).run(batch, events);
        } finally {
            subscriptions.eraseLateWrites(subscription);
        }
    }

    /** An event that cannot be read stops the subscription, so its status must say so. */
    private List<StoredEvent> read(JobKey job, List<EventQueue.Queued> batch) {
        try {
            return batch.stream().map(EventQueue.Queued::read).toList();
        } catch (OutOfMemoryError e) {
            markFailing(
                    job,
                    new ConnectorException(
                            CONNECTOR_PAYLOAD_TOO_LARGE,
                            "A stored event does not fit in memory. Give the application more."));
            throw e;
        } catch (ConnectorException e) {
            if (!e.retryable()) {
                markFailing(job, e);
            }
            throw e;
        }
    }

    private void markFailing(JobKey job, ConnectorException cause) {
        subscriptions.find(job.tenant(), job.id()).ifPresent(subscription -> {
            parts.health().deliveryFailed(subscription, parts.health().errorOf(cause), Instant.EPOCH);
            subscriptions.eraseLateWrites(subscription);
        });
    }
}
