package dev.patchbay.web;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ExtensionHost;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.schema.Json;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Each tenant's latest events, as one encrypted value of bounded size that goes with the tenant. */
final class Activity {
    private static final String NAME = "activity";
    private static final int MAX_ENTRIES = 100;
    private static final int MAX_TEXT = 300;
    private static final Duration RETENTION = Duration.ofDays(30);
    private static final Duration QUIET_TIME = Duration.ofMinutes(1);

    /**
     * The names of its components are the stored format.
     *
     * @param subject an action's name, or a new status
     * @param routine whether it comes with traffic, so that only the latest of its kind is kept
     */
    record Entry(
            long time,
            String type,
            String connector,
            String account,
            @Nullable String subject,
            @Nullable String code,
            @Nullable String message,
            boolean routine) {
        List<String> kind() {
            return List.of(type, connector, account, String.valueOf(subject), String.valueOf(code));
        }
    }

    /** Newest first. */
    record Log(List<Entry> entries) {}

    private record Sample(Tenant tenant, List<String> kind) {}

    private final ConnectorManager manager;
    private final ExtensionHost host;
    private final Cache<Sample, Long> lastSampled =
            Caffeine.newBuilder().maximumSize(50_000).executor(Runnable::run).build();

    Activity(ConnectorManager manager) {
        this.manager = manager;
        this.host = manager.extension("web");
    }

    void record(ConnectorEvent event) {
        if (event instanceof ConnectorEvent.OfConnection known) {
            Tenant tenant = known.connection().tenant();
            Entry entry = describe(known);
            if (entry != null && !tenant.equals(Tenant.APPLICATION) && (!entry.routine() || isDue(tenant, entry))) {
                host.state(tenant).update(NAME, Log.class, RETENTION, log -> with(log, entry));
                // Work that was under way when its tenant was deleted must not bring any of the tenant's data back.
                if (!(event instanceof ConnectorEvent.Disconnected) && isGone(known.connection(), entry)) {
                    host.state(tenant).update(NAME, Log.class, null, log -> without(log, entry));
                }
            }
        }
    }

    JsonNode list(Call call) {
        Optional<String> connector = call.query("connector");
        long oldest = host.clock().instant().minus(RETENTION).toEpochMilli();
        List<Entry> entries = host.state(call.tenant()).get(NAME, Log.class).stream()
                .flatMap(log -> log.entries().stream())
                .filter(entry -> entry.time() > oldest)
                .filter(entry -> connector.map(entry.connector()::equals).orElse(true))
                .toList();
        return Views.page(new Page<>(entries, null), Activity::view);
    }

    /** A write for every call and delivery would double their cost, and have a busy tenant's threads fight over it. */
    private boolean isDue(Tenant tenant, Entry entry) {
        Sample sample = new Sample(tenant, entry.kind());
        Long last = lastSampled.asMap().putIfAbsent(sample, entry.time());
        return last == null
                || (entry.time() - last >= QUIET_TIME.toMillis()
                        && lastSampled.asMap().replace(sample, last, entry.time()));
    }

    /** A first authorization that failed has no connection, and is shown all the same. */
    private boolean isGone(ConnectionKey key, Entry entry) {
        return !entry.type().equals("oauth.failed")
                && manager.scope(key.tenant())
                        .account(key.account())
                        .get(key.connector())
                        .isEmpty();
    }

    private static @Nullable Log without(@Nullable Log log, Entry entry) {
        List<Entry> others = log == null
                ? List.of()
                : log.entries().stream().filter(old -> !old.equals(entry)).toList();
        return others.isEmpty() ? null : new Log(others);
    }

    private static Log with(@Nullable Log log, Entry entry) {
        List<Entry> entries = new ArrayList<>(log == null ? List.of() : log.entries());
        // The same event comes twice where two servlets share a manager.
        if (entries.isEmpty() || !entries.get(0).equals(entry)) {
            entries.removeIf(old -> (entry.routine() && old.kind().equals(entry.kind()))
                    || entry.time() - old.time() > RETENTION.toMillis());
            entries.add(0, entry);
        }
        return new Log(entries.subList(0, Math.min(entries.size(), MAX_ENTRIES)));
    }

    private static @Nullable Entry describe(ConnectorEvent.OfConnection event) {
        if (event instanceof ConnectorEvent.Connected
                || event instanceof ConnectorEvent.Updated
                || event instanceof ConnectorEvent.AccountChanged
                || event instanceof ConnectorEvent.Toggled
                || event instanceof ConnectorEvent.Disconnected) {
            return entry(event, null, null, false);
        } else if (event instanceof ConnectorEvent.StatusChanged change) {
            boolean toggled = change.from() == ConnectionStatus.DISABLED || change.to() == ConnectionStatus.DISABLED;
            return toggled ? null : entry(event, change.to().name(), null, false);
        } else if (event instanceof ConnectorEvent.OAuthFailed failed) {
            // A dead grant has its entry already, as a change of status.
            boolean dead = failed.error().code() == ErrorCode.CONNECTOR_OAUTH_REFRESH_FAILED;
            return dead ? null : entry(event, null, failed.error(), true);
        } else if (event instanceof ConnectorEvent.ActionCompleted completed) {
            return entry(event, completed.action(), null, true);
        } else if (event instanceof ConnectorEvent.ActionFailed failed) {
            // A call for a tenant that was deleted must not bring any of its data back.
            boolean exists = failed.error().code().httpStatus() != 404;
            return exists ? entry(event, failed.action(), failed.error(), true) : null;
        } else if (event instanceof ConnectorEvent.WebhookFailed failed) {
            return entry(event, null, failed.error(), true);
        }
        return event instanceof ConnectorEvent.WebhookProcessed ? entry(event, null, null, true) : null;
    }

    private static Entry entry(
            ConnectorEvent.OfConnection event,
            @Nullable String subject,
            @Nullable ConnectorException error,
            boolean routine) {
        return new Entry(
                event.time().toEpochMilli(),
                event.type(),
                event.connection().connector(),
                event.connection().account(),
                subject == null ? null : cut(subject),
                error == null ? null : error.code().name(),
                error == null ? null : cut(Problems.message(error.code(), error.getMessage())),
                routine);
    }

    private static String cut(String text) {
        return text.codePointCount(0, text.length()) <= MAX_TEXT
                ? text
                : text.substring(0, text.offsetByCodePoints(0, MAX_TEXT)) + "…";
    }

    private static ObjectNode view(Entry entry) {
        boolean ofAction = entry.type().startsWith("action.");
        return Json.object()
                .put("time", Views.time(Instant.ofEpochMilli(entry.time())))
                .put("type", entry.type())
                .put("connector", entry.connector())
                .put("account", entry.account())
                .put("action", ofAction ? entry.subject() : null)
                .put("status", ofAction ? null : entry.subject())
                .set(
                        "error",
                        entry.code() == null
                                ? null
                                : Json.object().put("code", entry.code()).put("message", entry.message()));
    }
}
