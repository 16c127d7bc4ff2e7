package dev.patchbay.triggers.internal.subscription;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFLICT;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_TRIGGER_FAILED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.Connector;
import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Lookup;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.internal.Hashes;
import dev.patchbay.triggers.internal.store.SubscriptionSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A trigger with its connector: the one place that calls a trigger's code, and knows its types. */
public record TriggerCode<C, P, E>(
        Connector<C> connector,
        Trigger<C, P, E> trigger,
        ExtensionHost host,
        BiFunction<Schedule, Instant, Instant> times) {
    private static final int MAX_PARAMETER_BYTES = 16 * 1024;
    private static final Duration SHORTEST_INTERVAL = Duration.ofSeconds(1);

    /** A piece of a trigger's code. */
    public interface Call<C, P, T> {
        T run(ConnectorContext<C> ctx, P parameters) throws Exception;
    }

    public TriggerSource<C, P, E> source() {
        return trigger.source();
    }

    public Optional<Registrar<C, P>> registrar() {
        return source() instanceof TriggerSource.Pushed<C, P, E> pushed
                ? Optional.ofNullable(pushed.registrar())
                : Optional.empty();
    }

    /** Validates what a caller sent, and returns it as it will be after a trip through the store. */
    public JsonNode checked(JsonNode sent) {
        Schema<P> schema = trigger.parameters();
        JsonNode given = sent.isNull() || sent.isMissingNode() ? Json.object() : sent;
        byte[] json = schema.reveal(schema.read(given)).toString().getBytes(UTF_8);
        if (json.length > MAX_PARAMETER_BYTES) {
            throw new ConnectorException(
                    CONNECTOR_PAYLOAD_TOO_LARGE,
                    "The parameters have " + json.length + " bytes of JSON. Keep them within " + MAX_PARAMETER_BYTES
                            + ".");
        }
        return Json.parse(json);
    }

    /** Null unless the trigger is a schedule. Intervals count from the subscription's start. */
    public @Nullable Instant nextTime(SubscriptionSettings settings, Instant after) {
        if (!(source() instanceof TriggerSource.Scheduled<C, P, E> scheduled)) {
            return null;
        }
        Schedule schedule = scheduleOf(scheduled, read(trigger.parameters(), settings.parameters()));
        Instant next = times.apply(schedule, after);
        if (!(schedule instanceof Schedule.Interval every)) {
            return next;
        } else if (every.interval().compareTo(SHORTEST_INTERVAL) < 0) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID, "The interval is too short. Use a second or more.");
        }
        return nextInStep(settings.createdAt(), every.interval(), after);
    }

    /** The first of {@code origin} plus or minus whole intervals that is later than {@code after}. */
    public static Instant nextInStep(Instant origin, Duration interval, Instant after) {
        long step = interval.toMillis();
        long millis = after.toEpochMilli();
        return Instant.ofEpochMilli(millis + step - Math.floorMod(millis - origin.toEpochMilli(), step));
    }

    private Schedule scheduleOf(TriggerSource.Scheduled<C, P, E> scheduled, P parameters) {
        try {
            return Objects.requireNonNull(scheduled.schedule().apply(parameters));
        } catch (RuntimeException e) {
            ConnectorException failure = new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID,
                    "The parameters of trigger " + trigger.name() + " give no schedule ("
                            + e.getClass().getSimpleName() + "). Check the times and the time zone.",
                    e);
            throw host.masked(failure, failure.code(), "", trigger.parameters().secrets(parameters));
        }
    }

    @SuppressWarnings("NullAway") // Null only where T is Void, which has no other value.
    public static <T> T read(Schema<T> schema, JsonNode stored) {
        return schema.readLeniently(stored);
    }

    /** What is wrong with a stored event, by the schema as it is now. */
    public List<Violation> violations(JsonNode storedEvent) {
        return trigger.event().validate(trigger.event().readLeniently(storedEvent));
    }

    /** Every failure comes back as a {@link ConnectorException}, without the connection's or the parameters' secrets. */
    public <T> T run(OpenSubscription subscription, Call<C, P, T> call) {
        Lookup<C, T> code = bound(subscription, call);
        return subscription.settings().removed()
                ? host.runEvenIfDisabled(connector, subscription.key(), CONNECTOR_TRIGGER_FAILED, code)
                : host.run(connector, subscription.key(), CONNECTOR_TRIGGER_FAILED, code);
    }

    /** Gives the call its parameters, and keeps it from running on another connection or account than was read. */
    public <T> Lookup<C, T> bound(OpenSubscription subscription, Call<C, P, T> call) {
        return ctx -> {
            if (!ctx.connectionId().equals(SubscriptionSettings.connectionIdOf(subscription.id()))) {
                throw new ConnectorException(
                        CONNECTOR_NOT_CONNECTED, "The connection was replaced. Subscribe on the new one.");
            } else if (!ctx.accountChangedAt().equals(Optional.ofNullable(subscription.accountChangedAt()))) {
                throw new ConnectorException(
                        CONNECTOR_CONFLICT, "The connection has just moved to another account. Try again.");
            }
            JsonNode stored = subscription.settings().parameters();
            P parameters = read(trigger.parameters(), stored);
            if (!stored.isNull()) {
                ctx.mask(trigger.parameters().secrets(parameters));
            }
            return call.run(ctx, parameters);
        };
    }

    /** Changes when the config or the webhook URL does. */
    public String fingerprint(ConnectorContext<C> ctx) {
        String url = registrar().isPresent() ? ctx.webhookUrl().reveal() : "";
        return Hashes.of(connector.config().reveal(ctx.config()).toString(), url);
    }

    public String fingerprint(OpenSubscription subscription) {
        return run(subscription, (ctx, parameters) -> fingerprint(ctx));
    }
}
