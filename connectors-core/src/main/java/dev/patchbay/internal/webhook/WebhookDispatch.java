package dev.patchbay.internal.webhook;

import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_VALIDATION_FAILED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Handler;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.event.ConnectorEvent.WebhookProcessed.Outcome;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.internal.RateLimit;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.WebhookSpec;
import dev.patchbay.internal.route.PublicReplies;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.RateCounter;
import dev.patchbay.schema.Json;
import dev.patchbay.spi.Observation;
import dev.patchbay.webhook.Delivery;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Takes the events of one verified request to extensions and the handler, and works out the sender's answer. */
final class WebhookDispatch<C, P> {
    private record Item<P>(P payload, JsonNode json, Optional<String> id, WebRequest request) implements Delivery<P> {
        @Override
        public String toString() {
            return "Delivery";
        }
    }

    private final WebhookHandlers handlers;
    private final Signals signals;
    private final WebhookSpec<C, P> webhook;
    private final WebRequest request;
    private final Map<String, Duration> waitByConnection = new HashMap<>();
    private @Nullable WebResponse written;
    private @Nullable ConnectorException failure;

    WebhookDispatch(WebhookHandlers handlers, Signals signals, WebhookSpec<C, P> webhook, WebRequest request) {
        this.handlers = handlers;
        this.signals = signals;
        this.webhook = webhook;
        this.request = request;
    }

    /**
     * A failure is kept for {@link #reply}, so that the other events of a batch still run.
     *
     * @param position of the event in its request, from 0
     */
    void deliver(OpenConnection<C> connection, JsonNode json, int position) {
        ConnectionKey key = connection.key();

        try {
            signals.operation("webhook.handle", key, span -> {
                requirePermit(connection);
                signals.emit(new ConnectorEvent.WebhookReceived(key, signals.now()));
                Outcome outcome = process(connection, json, position);
                span.attribute("patchbay.webhook.outcome", outcome.name().toLowerCase(Locale.ROOT));
                signals.emit(new ConnectorEvent.WebhookProcessed(key, signals.now(), outcome));
                return outcome;
            });
        } catch (ConnectorException e) {
            failed(key, e);
        }
    }

    void failed(ConnectionKey key, ConnectorException error) {
        signals.emit(new ConnectorEvent.WebhookFailed(key, signals.now(), error));
        // Some senders give up on a 400, which would lose an event that only needs another try.
        if (failure == null || failure.code() == CONNECTOR_WEBHOOK_VALIDATION_FAILED) {
            failure = error;
        }
    }

    WebResponse reply(Observation span) {
        if (failure != null) {
            span.fail(failure);
            return PublicReplies.problem(failure);
        }
        return written == null ? WebResponse.of(webhook.verification().scheme().acknowledgementStatus()) : written;
    }

    private void requirePermit(OpenConnection<C> connection) {
        RateLimit limit = webhook.rateLimit();
        if (limit == null) {
            return;
        }
        Duration wait = waitByConnection.computeIfAbsent(
                connection.row.id(),
                id -> RateCounter.acquire(handlers.states().storage(), connection.row.namespace(), "webhook", limit));
        if (!wait.isZero()) {
            throw ConnectorException.retryLater(
                    CONNECTOR_RATE_LIMITED,
                    "There are too many deliveries. Send this one again after Retry-After.",
                    wait);
        }
    }

    private Outcome process(OpenConnection<C> connection, JsonNode json, int position) {
        Optional<Item<JsonNode>> wanted = handlers.run(connection, ctx -> {
            Item<JsonNode> event = identified(json, position);
            webhook.beforeHandling().receive(ctx, event);
            return Optional.of(event).filter(webhook.filter());
        });
        if (wanted.isEmpty()) {
            return Outcome.FILTERED;
        }
        Item<JsonNode> raw = wanted.get();
        Item<P> item = new Item<>(WebhookPayloads.read(webhook, request, json), json, raw.id(), request);
        handlers.giveToExtensions(connection, raw);
        Handler<C, Delivery<P>, Optional<WebResponse>> handler = webhook.handler();
        if (handler == null) {
            return Outcome.HANDLED;
        }
        Supplier<Boolean> handle =
                () -> accepted(handlers.run(connection, ctx -> Objects.requireNonNull(handler.handle(ctx, item))));
        boolean ran = new DuplicateMarks(handlers.states()
                        .of(connection
                                .row
                                .namespace()
                                .deliveries(connection.row.data().accountChangedAt())))
                .once(item.id().orElse(null), webhook.rememberFor(), handle);
        return ran ? Outcome.HANDLED : Outcome.DUPLICATE;
    }

    private Item<JsonNode> identified(JsonNode json, int position) {
        Item<JsonNode> bySender = new Item<>(json, json, sendersId(json, position), request);
        Function<Delivery<JsonNode>, @Nullable String> own = webhook.idempotencyKey();
        return own == null
                ? bySender
                : new Item<>(
                        json, json, Optional.ofNullable(own.apply(bySender)).filter(id -> !id.isEmpty()), request);
    }

    /** An id that names the whole request would make each event after the first a duplicate of it. */
    private Optional<String> sendersId(JsonNode json, int position) {
        Optional<String> id = webhook.verification().scheme().eventId(request, json);
        return position > 0 && id.equals(requestId()) ? id.map(shared -> shared + "#" + position) : id;
    }

    /** The id that the scheme finds without an event, as in a header. */
    private Optional<String> requestId() {
        try {
            return webhook.verification().scheme().eventId(request, Json.object());
        } catch (RuntimeException needsAnEvent) {
            return Optional.empty();
        }
    }

    /** Keeps the handler's answer, unless an earlier event's was a refusal. */
    private boolean accepted(Optional<WebResponse> answer) {
        if (answer.isPresent() && (written == null || written.status() / 100 == 2)) {
            written = answer.get();
        }
        return answer.isEmpty() || answer.get().status() / 100 == 2;
    }
}
