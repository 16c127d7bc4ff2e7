package dev.patchbay.telemetry;

import static io.opentelemetry.api.common.AttributeKey.booleanKey;
import static io.opentelemetry.api.common.AttributeKey.longKey;
import static io.opentelemetry.api.common.AttributeKey.stringKey;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.ExtensionHost;
import dev.patchbay.action.Result;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.LastError;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.spi.Observation;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.common.Attributes;
import io.opentelemetry.api.logs.Severity;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.StatusCode;
import io.opentelemetry.context.Scope;
import io.opentelemetry.sdk.metrics.data.HistogramPointData;
import io.opentelemetry.sdk.resources.Resource;
import io.opentelemetry.sdk.trace.data.SpanData;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class OpenTelemetryObserverTest {
    private static final AttributeKey<String> ERROR_TYPE = stringKey("error.type");
    private static final AttributeKey<String> TENANT_HASH = stringKey("patchbay.tenant.hash");

    private final Recorded recorded = new Recorded();
    private final Application app = new Application(recorded.sdk);

    @AfterEach
    void close() {
        app.close();
        recorded.sdk.close();
    }

    @Test
    void build_eachRun_hasTheOpenTelemetryThatItAskedFor() {
        String version = Resource.getDefault().getAttribute(stringKey("telemetry.sdk.version"));
        if (Recorded.SDK_VERSION.isEmpty()) {
            assertThat(version).doesNotStartWith("1.49");
        } else {
            assertThat(version).isEqualTo(Recorded.SDK_VERSION);
            assertThat(Span.class.getPackage().getImplementationVersion()).isEqualTo(Recorded.SDK_VERSION);
        }
    }

    @Test
    void call_withARefreshOnOtherThreads_isOneTraceUnderTheCallersSpan() {
        app.authorize(app.acme);
        app.expireToken();
        recorded.spans.reset();

        Span caller = recorded.sdk.getTracer("test").spanBuilder("caller").startSpan();
        try (Scope unused = caller.makeCurrent()) {
            app.acme.call(app.crm, app.find, null);
            assertThat(Span.current()).isSameAs(caller);
        }

        SpanData call = recorded.span("patchbay.action.call");
        SpanData refresh = recorded.span("patchbay.oauth.refresh");
        assertThat(call.getParentSpanId()).isEqualTo(caller.getSpanContext().getSpanId());
        assertThat(call.getAttributes().get(stringKey("patchbay.action"))).isEqualTo("find");
        assertThat(refresh.getParentSpanId()).isEqualTo(call.getSpanId());
        assertThat(recorded.spans.getFinishedSpanItems())
                .allMatch(span -> span.getTraceId().equals(call.getTraceId()))
                .anyMatch(span -> span.getName().equals("patchbay.adapter.update")
                        && span.getParentSpanId().equals(refresh.getSpanId()));
        assertThat(recorded.span("patchbay.adapter.get").getAttributes().get(booleanKey("patchbay.adapter.found")))
                .isTrue();
        assertThat(recorded.log("patchbay.action.completed").getSpanContext()).isEqualTo(call.getSpanContext());
    }

    @Test
    void httpRequest_refused_followsTheClientConventions() {
        app.authorize(app.acme);
        app.provider.api().route("GET", "/contacts/7", (request, caller) -> WebResponse.of(404));

        app.acme.http(app.crm).get("/contacts/{id}", 7).acceptAnyStatus().send();
        app.acme.http(app.crm).request("PURGE", "/cache").send();

        SpanData span = recorded.span("GET /contacts/{id}");
        assertThat(span.getKind()).isEqualTo(SpanKind.CLIENT);
        assertThat(span.getStatus().getStatusCode()).isEqualTo(StatusCode.ERROR);
        assertThat(span.getAttributes().asMap())
                .containsEntry(ERROR_TYPE, "404")
                .containsEntry(longKey("http.response.status_code"), 404L)
                .containsEntry(stringKey("server.address"), "127.0.0.1");
        assertThat(recorded.span("HTTP /cache").getStatus().getStatusCode()).isEqualTo(StatusCode.UNSET);
        assertThat(recorded.values("patchbay.http.request.duration", "http.request.method"))
                .containsExactlyInAnyOrder("GET", "_OTHER");
    }

    @Test
    void call_handlerThrows_marksSpanMetricAndLog() {
        app.authorize(app.acme);

        app.acme.tryCall(app.crm, app.broken, null);

        SpanData span = recorded.span("patchbay.action.call");
        assertThat(span.getStatus().getStatusCode()).isEqualTo(StatusCode.ERROR);
        assertThat(span.getAttributes().get(ERROR_TYPE)).isEqualTo("CONNECTOR_ACTION_FAILED");
        assertThat(recorded.log("patchbay.action.failed").getSeverity()).isEqualTo(Severity.WARN);
        assertThat(recorded.log("patchbay.error.occurred").getSeverity()).isEqualTo(Severity.ERROR);
        assertThat(recorded.points("patchbay.action.duration"))
                .singleElement()
                .satisfies(point -> assertThat(point.getAttributes())
                        .isEqualTo(Attributes.builder()
                                .put("patchbay.connector", "crm")
                                .put("patchbay.action", "broken")
                                .put(ERROR_TYPE, "CONNECTOR_ACTION_FAILED")
                                .build()));
    }

    @Test
    void events_aConnectionsWholeLife_areEachCountedAndLogged() {
        app.doEverything();

        List<String> catalogue = List.of("""
                connector.connected connector.disconnected connector.enabled connector.disabled connector.updated
                connector.status_changed oauth.started oauth.completed oauth.refreshed oauth.failed
                action.started action.completed action.failed webhook.received webhook.processed webhook.failed
                adapter.get adapter.list adapter.insert adapter.update adapter.delete
                error.occurred tenant.deleted custom""".split("\\s+"));
        assertThat(recorded.values("patchbay.events", "patchbay.event")).containsAll(catalogue);
        for (String type : catalogue) {
            assertThat(recorded.log("patchbay." + type).getBodyValue().asString())
                    .isEqualTo("patchbay." + type);
        }
    }

    @Test
    void events_ofASubscription_areCountedAndLoggedWithTheTriggerAndNoMessage() {
        ConnectionKey key = new ConnectionKey(app.acme.tenant(), "crm", "default");
        LastError error = new LastError(ErrorCode.CONNECTOR_TRIGGER_FAILED, Application.MARKER, Instant.EPOCH);
        Map<ConnectorEvent, Severity> events = Map.of(
                new ConnectorEvent.SubscriptionFailing(key, Instant.EPOCH, "id", "opened", error), Severity.WARN,
                new ConnectorEvent.DeadLettered(key, Instant.EPOCH, "id", "opened", "letter", error), Severity.WARN,
                new ConnectorEvent.WebhookRestored(key, Instant.EPOCH, "id", "opened"), Severity.WARN,
                new ConnectorEvent.EventsExpired(key, Instant.EPOCH, "id", "opened", 1, 2), Severity.WARN,
                new ConnectorEvent.SubscriptionRecovered(key, Instant.EPOCH, "id", "opened"), Severity.INFO);

        events.keySet().forEach(app.manager.extension("triggers")::emit);

        events.forEach((event, severity) -> {
            assertThat(recorded.values("patchbay.events", "patchbay.event")).contains(event.type());
            assertThat(recorded.log("patchbay." + event.type()).getSeverity()).isEqualTo(severity);
            assertThat(recorded.log("patchbay." + event.type()).getAttributes().get(stringKey("patchbay.trigger")))
                    .isEqualTo("opened");
        });
        assertThat(recorded.log("patchbay.subscription.events_expired")
                        .getAttributes()
                        .get(longKey("patchbay.expired")))
                .isEqualTo(3);
        assertThat(recorded.logs.getFinishedLogRecordItems().toString()).doesNotContain(Application.MARKER);
    }

    @Test
    void export_aConnectionsWholeLife_holdsNoIdentityOrSecret() {
        app.doEverything();

        String hash = recorded.span("patchbay.action.call").getAttributes().get(TENANT_HASH);
        assertThat(hash).matches("[0-9a-f]{24}");
        assertThat(recorded.log("patchbay.tenant.deleted").getAttributes().get(TENANT_HASH))
                .isEqualTo(hash);
        assertThat(recorded.spans.getFinishedSpanItems().toString())
                .contains(hash)
                .doesNotContain(Application.MARKER);
        assertThat(recorded.logs.getFinishedLogRecordItems().toString())
                .contains(hash)
                .doesNotContain(Application.MARKER);
        // This covers exemplars, which carry whatever attributes a view drops.
        assertThat(recorded.metrics.collectAllMetrics().toString())
                .contains("patchbay.connector")
                .doesNotContain(Application.MARKER, hash);
    }

    @Test
    void metrics_strangersNames_useUpNoRoom() {
        for (int i = 0; i < 250; i++) {
            String junk = "junk" + i;
            assertThat(app.acme.get(junk)).isEmpty();
            Result.of(() -> app.acme.disconnect(junk));
            app.manager.handle(WebRequest.builder("POST", "/connectors/" + junk + "/webhook")
                    .build());
        }
        app.authorize(app.acme);

        assertThat(recorded.metrics.collectAllMetrics().toString()).doesNotContain("junk");
        assertThat(recorded.values("patchbay.events", "patchbay.connector")).contains("crm");
    }

    @Test
    void metrics_moreConnectorsThanTheLimit_shareOneValue() {
        for (int i = 0; i < 210; i++) {
            app.manager.register(
                    Connector.builder("c" + i, Application.Crm.class).build());
            assertThat(app.acme.get("c" + i)).isEmpty();
        }

        assertThat(recorded.values("patchbay.operation.duration", "patchbay.connector"))
                .contains("c199", "_OTHER")
                .doesNotContain("c200");
    }

    @Test
    void observe_withAStoredContext_continuesThatTrace() {
        ExtensionHost host = app.manager.extension("triggers");
        String stored;
        try (Observation poll = host.observe("trigger.poll", "crm", app.acme.tenant(), null)) {
            stored = poll.traceContext();
        }

        host.observe("trigger.deliver", "crm", null, stored).close();
        host.observe("trigger.retry", "crm", null, "not a traceparent").close();

        assertThat(recorded.span("patchbay.trigger.deliver").getParentSpanId())
                .isEqualTo(recorded.span("patchbay.trigger.poll").getSpanId());
        assertThat(recorded.span("patchbay.trigger.retry")
                        .getParentSpanContext()
                        .isValid())
                .isFalse();
    }

    @Test
    void measure_negativeLag_countsAsZero() {
        ExtensionHost host = app.manager.extension("triggers");
        host.measure("trigger.lag", "crm", Duration.ofMillis(1500));
        host.measure("trigger.lag", "crm", Duration.ofSeconds(-1));

        HistogramPointData lag =
                (HistogramPointData) recorded.points("patchbay.trigger.lag").get(0);
        assertThat(lag.getCount()).isEqualTo(2);
        assertThat(lag.getSum()).isEqualTo(1.5);
    }

    @Test
    void call_withoutAnSdk_works() {
        try (Application quiet = new Application(OpenTelemetry.noop())) {
            quiet.authorize(quiet.acme);
            assertThat(quiet.acme.call(quiet.crm, quiet.find, null).has("account"))
                    .isTrue();
        }
    }
}
