package dev.patchbay.telemetry;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.event.ConnectorEvent;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.common.AttributesBuilder;
import io.opentelemetry.api.logs.LogRecordBuilder;
import io.opentelemetry.api.logs.Logger;
import io.opentelemetry.api.logs.Severity;
import java.time.Duration;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Counts each event, and writes it as a log event. */
final class Events {
    /** Before version 1.50 of the API, the name went in an attribute. */
    private static final boolean HAS_NAME_FIELD = Stream.of(LogRecordBuilder.class.getMethods())
            .anyMatch(method -> method.getName().equals("setEventName"));

    private final Logger logger;
    private final Metrics metrics;

    Events(Logger logger, Metrics metrics) {
        this.logger = logger;
        this.metrics = metrics;
    }

    void report(ConnectorEvent event, @Nullable String tenantHash) {
        String type = event instanceof ConnectorEvent.Custom ? "custom" : event.type();
        Attributes attributes = details(event, subject(event, tenantHash)).build();
        metrics.event(type, attributes);
        log(type, severity(event, attributes), attributes)
                .setTimestamp(event.time())
                .emit();
    }

    /** There are many of these, so their log events follow the sampling of traces. */
    void adapterUsed(String operation, Attributes attributes, Duration duration, boolean sampled) {
        metrics.event(operation, attributes);
        if (sampled) {
            log(operation, Severity.TRACE, attributes)
                    .setAttribute(Keys.DURATION, Metrics.seconds(duration))
                    .emit();
        }
    }

    private LogRecordBuilder log(String type, Severity severity, Attributes attributes) {
        String name = Keys.PREFIX + type;
        LogRecordBuilder record = logger.logRecordBuilder()
                .setSeverity(severity)
                .setSeverityText(severity.name())
                .setBody(name)
                .setAllAttributes(attributes);
        return HAS_NAME_FIELD ? record.setEventName(name) : record.setAttribute(Keys.EVENT_NAME, name);
    }

    private static AttributesBuilder subject(ConnectorEvent event, @Nullable String tenantHash) {
        ConnectionKey key = null;
        if (event instanceof ConnectorEvent.TenantDeleted deleted) {
            return Keys.subject(null, deleted.tenant().scope(), tenantHash);
        } else if (event instanceof ConnectorEvent.RunFailed failed) {
            return Keys.subject(null, failed.tenant().scope(), tenantHash);
        } else if (event instanceof ConnectorEvent.OfConnection known) {
            key = known.connection();
        } else if (event instanceof ConnectorEvent.ErrorOccurred failure) {
            key = failure.connection();
        }
        return key == null
                ? Attributes.builder()
                : Keys.subject(key.connector(), key.tenant().scope(), tenantHash);
    }

    private static AttributesBuilder details(ConnectorEvent event, AttributesBuilder to) {
        if (event instanceof ConnectorEvent.ActionStarted started) {
            to.put(Keys.ACTION, started.action());
        } else if (event instanceof ConnectorEvent.ActionCompleted completed) {
            to.put(Keys.ACTION, completed.action()).put(Keys.DURATION, Metrics.seconds(completed.duration()));
        } else if (event instanceof ConnectorEvent.ActionFailed failed) {
            to.put(Keys.ACTION, failed.action()).put(Keys.DURATION, Metrics.seconds(failed.duration()));
            to.putAll(Keys.of(failed.error()));
        } else if (event instanceof ConnectorEvent.StatusChanged changed) {
            to.put(Keys.STATUS, Keys.value(changed.to())).put(Keys.PREVIOUS_STATUS, Keys.value(changed.from()));
        } else if (event instanceof ConnectorEvent.Disconnected disconnected) {
            to.put(Keys.REVOCATION, Keys.value(disconnected.revocation()));
        } else if (event instanceof ConnectorEvent.OAuthFailed failed) {
            to.putAll(Keys.of(failed.error()));
        } else if (event instanceof ConnectorEvent.WebhookProcessed processed) {
            to.put(Keys.WEBHOOK_OUTCOME, Keys.value(processed.outcome()));
        } else if (event instanceof ConnectorEvent.WebhookFailed failed) {
            to.putAll(Keys.of(failed.error()));
        } else if (event instanceof ConnectorEvent.ErrorOccurred failed) {
            to.put(Keys.OPERATION, failed.operation()).putAll(Keys.of(failed.error()));
        } else if (event instanceof ConnectorEvent.Custom custom) {
            to.put(Keys.CUSTOM_TYPE, custom.type());
        } else if (event instanceof ConnectorEvent.SubscriptionFailing failing) {
            to.putAll(Keys.of(failing.error()));
        } else if (event instanceof ConnectorEvent.RunFailed failed) {
            to.put(Keys.WORKFLOW, failed.workflow())
                    .put(Keys.ERROR_TYPE, failed.code().name());
        } else if (event instanceof ConnectorEvent.SyncPassEnded pass) {
            to.put(Keys.UPSERTED, pass.upserted())
                    .put(Keys.DELETED, pass.deleted())
                    .put(Keys.INVALID, pass.invalid());
        } else if (event instanceof ConnectorEvent.SyncFailing failing) {
            to.putAll(Keys.of(failing.error()));
        } else if (event instanceof ConnectorEvent.SyncDeletionsHeld held) {
            to.put(Keys.HELD, held.records());
        } else if (event instanceof ConnectorEvent.DeadLettered dead) {
            to.putAll(Keys.of(dead.error()));
        } else if (event instanceof ConnectorEvent.EventsExpired expired) {
            to.put(Keys.EXPIRED, expired.deadLetters() + expired.waiting());
        }
        if (event instanceof ConnectorEvent.OfSubscription subscription) {
            to.put(Keys.TRIGGER, subscription.trigger());
        } else if (event instanceof ConnectorEvent.OfSync sync) {
            to.put(Keys.SYNC, sync.sync());
        }
        return to;
    }

    private static Severity severity(ConnectorEvent event, Attributes attributes) {
        if (event instanceof ConnectorEvent.ErrorOccurred failed) {
            return failed.error().code().httpStatus() >= 500 ? Severity.ERROR : Severity.WARN;
        } else if (attributes.get(Keys.ERROR_TYPE) != null || needsAttention(event)) {
            return Severity.WARN;
        }
        boolean routine = event instanceof ConnectorEvent.ActionStarted
                || event instanceof ConnectorEvent.ActionCompleted
                || event instanceof ConnectorEvent.WebhookReceived
                || event instanceof ConnectorEvent.WebhookProcessed;
        return routine ? Severity.DEBUG : Severity.INFO;
    }

    private static boolean needsAttention(ConnectorEvent event) {
        if (event instanceof ConnectorEvent.StatusChanged changed) {
            return changed.to() == ConnectionStatus.NEEDS_REAUTHORIZATION
                    || changed.to() == ConnectionStatus.MISCONFIGURED;
        }
        return event instanceof ConnectorEvent.EventsExpired
                || event instanceof ConnectorEvent.WebhookRestored
                || event instanceof ConnectorEvent.SyncDeletionsHeld;
    }
}
