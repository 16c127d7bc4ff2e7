package com.example.shop;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.OAuth2;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.Hint;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.connection.ConnectionFilter;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.http.WebResponse;
import dev.patchbay.mcp.McpServlet;
import dev.patchbay.mcp.McpTools;
import dev.patchbay.oauth.OAuthTokens;
import dev.patchbay.openapi.OpenApiConnector;
import dev.patchbay.providers.GitHub;
import dev.patchbay.schema.Json;
import dev.patchbay.spi.Observer;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.telemetry.OpenTelemetryObserver;
import dev.patchbay.testkit.FakeProvider;
import dev.patchbay.testkit.IssuedTokens;
import dev.patchbay.testkit.TestBrowser;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Job;
import dev.patchbay.triggers.ScopedTriggers;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.web.InboundServlet;
import dev.patchbay.web.ManagementServlet;
import dev.patchbay.workflows.Event;
import dev.patchbay.workflows.Output;
import dev.patchbay.workflows.Retry;
import dev.patchbay.workflows.RunFilter;
import dev.patchbay.workflows.ScopedWorkflows;
import dev.patchbay.workflows.Start;
import dev.patchbay.workflows.Workflow;
import dev.patchbay.workflows.Workflows;
import io.opentelemetry.api.OpenTelemetry;
import jakarta.validation.constraints.NotBlank;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import tools.jackson.databind.JsonNode;

/** An application as it was written for 0.1.0. It returns a line for each thing that it saw. */
public final class Shop implements Callable<List<String>> {
    public record Chat(Secret token, @NotBlank String room) {}

    public record Crm(String region) {}

    public record Note(@NotBlank String text) {}

    private static final Event<Note> APPROVED = Event.named("approved", Note.class);

    private final List<String> output = new CopyOnWriteArrayList<>();
    private final TestClock clock = TestClock.at(Instant.parse("2026-01-15T12:00:00Z"));
    private final Chat config = new Chat(Secret.of("chat-token"), "general");

    private final Action<Chat, Note, Note> send = Action.builder("send", Chat.class, Note.class, Note.class)
            .description("Send a note")
            .hints(Hint.DESTRUCTIVE)
            .handler(Shop::send)
            .build();
    private final Trigger<Chat, Void, Note> polled = Trigger.builder("polled", Chat.class, Void.class, Note.class)
            .poll(Duration.ofMinutes(5), (ctx, none, cursor) -> Poll.of(List.of(new Occurrence<>("1", new Note("old"))), "1"))
            .build();
    private final Trigger<Chat, Void, Note> pushed = Trigger.builder("pushed", Chat.class, Void.class, Note.class)
            .webhook(
                    new Doubles.ListRegistrar<>(output),
                    (ctx, none, delivery) -> List.of(new Occurrence<>("2", new Note(delivery.json().path("text").asString()))))
            .build();
    private final Connector<Chat> chat = Connector.builder("chat", Chat.class)
            .name("Chat")
            .auth(Auth.bearer(Chat::token))
            .action(send)
            .webhook(Webhook.builder(Chat.class, Note.class)
                    .verify(new Doubles.PasswordHeader(), Chat::token)
                    .handler((ctx, delivery) -> say("webhook handler", delivery.payload().text()))
                    .build())
            .trigger(polled)
            .trigger(pushed)
            .build();
    private final Workflow<Note> relay = Workflow.builder("relay", Note.class)
            .on(Start.trigger(chat, pushed).idempotencyKey(Note::text))
            .retry(Retry.exponential(3, Duration.ofSeconds(1)))
            .concurrency(5)
            .steps(flow -> {
                flow.sleep("nap", Duration.ofHours(1));
                Output<Note> approval = flow.waitFor("approval", APPROVED, Duration.ofDays(1));
                flow.step("count", run -> run.state().increment("approvals", 1));
                flow.call("send", chat, send, run -> run.get(approval));
            })
            .build();

    private static Note send(ConnectorContext<Chat> ctx, Note note) {
        return new Note(note.text() + " to " + ctx.config().room() + " #" + ctx.state().increment("sent", 1));
    }

    @Override
    public List<String> call() throws Exception {
        say("unit test", send(new Doubles.FixedContext<>(config, new Doubles.MapState(), clock), new Note("hi")).text());

        JdbcConnectionPool database = JdbcConnectionPool.create("jdbc:h2:mem:" + UUID.randomUUID(), "sa", "");
        Doubles.Recorder recorder = new Doubles.Recorder();
        try (FakeProvider provider = FakeProvider.start(clock);
                ConnectorManager own = manager(new OwnAdapter(), recorder);
                ConnectorManager jpa = manager(JpaAdapter.create(database), OpenTelemetryObserver.create(OpenTelemetry.noop()))) {
            callActions(own);
            useOAuth(own, provider);
            runInTheBackground(own, database);
            say("observed", recorder.seen.containsAll(List.of("connector.connected", "CONNECTOR_DISABLED")));
            own.maintenance().reencrypt();
            say("deleted", own.scope("organization", "acme").deleteAll());

            callActions(jpa);
            addOtherConnectors(jpa);
        } finally {
            database.dispose();
        }
        return output;
    }

    private ConnectorManager manager(StorageAdapter adapter, Observer observer) {
        return ConnectorManager.builder()
                .adapter(adapter)
                .keyring(Keyring.fromSecret("a-test-secret-of-at-least-32-characters"))
                .scope("organization")
                .baseUrl("https://shop.example/api")
                .allowHosts("127.0.0.1")
                .clock(clock)
                .observer(observer)
                .interceptor(invocation -> invocation.proceed())
                .connector(chat)
                .build();
    }

    private void callActions(ConnectorManager manager) {
        ScopedConnectors acme = manager.scope("organization", "acme");
        say("connected", acme.connect(chat, config).configJson());
        say("typed", acme.call(chat, send, new Note("a"), CallOptions.none().idempotencyKey("k")).text());
        say("by key", acme.call("chat", "send", Json.parse("{\"text\": \"b\"}")));
        say("invalid", acme.tryCall(chat, send, new Note(" ")).error().orElseThrow().violations().get(0).path());
        acme.account("support").connect(chat, config);
        acme.account("support").toggle(chat, false);
        try {
            acme.account("support").call(chat, send, new Note("c"));
        } catch (ConnectorException e) {
            say("switched off", e.code() + " " + e.code().httpStatus() + " " + e.retryable());
        }
        say("count", acme.count(ConnectionFilter.all().connector("chat")));
        acme.account("support").disconnect(chat);
    }

    private void useOAuth(ConnectorManager manager, FakeProvider provider) {
        provider.api().route("GET", "/me", (request, caller) -> WebResponse.json(200, Json.of(Map.of("id", "account-1"))));
        Connector<Crm> crm = Connector.builder("crm", Crm.class)
                .api(provider.apiUrl())
                .auth(OAuth2.authorizationCode(provider.authorizeUrl(), provider.tokenUrl())
                        .client(provider.clientId(), provider.clientSecret())
                        .build())
                .build();
        manager.register(crm);
        ScopedConnectors acme = manager.scope("organization", "acme");
        WebResponse back = manager.handle(new TestBrowser().follow(acme.authorize(crm, new Crm("eu"), "/settings")));
        say("callback", back.header("Location").orElseThrow());
        clock.advance(Duration.ofHours(2));
        say("refreshed", provider.accepts(acme.accessToken(crm)));
        say("http", acme.http(crm).get("/me").send(JsonNode.class).path("id").asString());

        IssuedTokens old = provider.issueTokens();
        OAuthTokens tokens = OAuthTokens.of(old.accessToken(), old.refreshToken(), clock.instant().plusSeconds(600));
        say("imported", acme.account("old").importTokens(crm, new Crm("us"), tokens).status());
    }

    private void runInTheBackground(ConnectorManager manager, DataSource database) throws Exception {
        try (Triggers triggers = Triggers.builder(manager, database).build()) {
            Workflows workflows = Workflows.builder(manager, triggers).workflow(relay).build();
            ScopedConnectors acme = manager.scope("organization", "acme");
            ScopedTriggers subscriptions = triggers.scope(acme.tenant());
            triggers.onEvent(chat, polled, event -> say("polled", event.data().text()));
            String subscription = subscriptions.subscribe(chat, pushed).id();
            triggers.runDue();
            subscriptions.subscribe(chat, polled);
            triggers.runDue();

            WebRequest delivery = WebRequest.builder("POST", acme.webhookUrl(chat).reveal())
                    .header("Content-Type", "application/json")
                    .header("X-Password", "chat-token")
                    .body("{\"text\": \"new\"}")
                    .build();
            say("webhook", manager.handle(delivery).status());
            triggers.runDue();
            say("delivered", subscriptions.statistics(subscription).delivered());
            subscriptions.remove(subscription);
            triggers.runDue();

            ScopedWorkflows runs = workflows.scope(acme.tenant());
            String run = runs.runs(RunFilter.all().workflow("relay"), null, 10).items().get(0).id();
            say("run", runs.run(run).status());
            clock.advance(Duration.ofHours(1));
            triggers.runDue();
            say("resumed", runs.publish(APPROVED, new Note("yes")).resumed().size());
            triggers.runDue();
            say("run", runs.inspect(run).run().status() + " " + runs.output(run, Note.class).orElseThrow().text());

            Job.Handler report = job -> {
                say("job", job.id());
                return Optional.empty();
            };
            report.run(new Doubles.FixedJob(acme.tenant(), "by hand", false));
            triggers.jobs("report", report).schedule(acme.tenant(), "daily", clock.instant());
            triggers.runDue();

            new InboundServlet(manager).destroy();
            ManagementServlet.builder(manager, request -> Optional.of(acme.tenant()))
                    .triggers(triggers)
                    .workflows(workflows)
                    .maxBodyBytes(1000)
                    .build()
                    .destroy();
        }
    }

    private void addOtherConnectors(ConnectorManager manager) {
        manager.register(GitHub.builder().build());
        Connector<JsonNode> pets = OpenApiConnector.builder("pets", Path.of("src/program/pets.json")).build();
        manager.register(pets);
        say("imported action", pets.actions().get(0).name());
        say("connectors", manager.connectors().stream().map(Connector::key).sorted().toList());
        McpServlet.builder(McpTools.builder(manager).allow("chat").build(), request -> Optional.empty())
                .build()
                .destroy();
    }

    private void say(String subject, Object seen) {
        output.add(subject + ": " + seen);
    }
}
