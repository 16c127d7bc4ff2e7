package dev.patchbay.examples.manual;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.schema.Schema;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.triggers.DeadLetter;
import dev.patchbay.triggers.ScopedTriggers;
import dev.patchbay.triggers.Subscription;
import dev.patchbay.triggers.Triggers;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

final class TriggersPage {
    private TriggersPage() {}

    record Desk(Secret signingSecret) {}

    record Queue(@NotBlank String name) {}

    record Ticket(@NotBlank String id, String queue, String subject) {}

    record Tickets(List<Ticket> items, @Nullable String cursor, boolean more) {}

    record Office(@NotBlank String zone) {}

    interface Feed {
        AutoCloseable open(String queue, Consumer<Ticket> onTicket, Consumer<Throwable> onError);
    }

    static Connector<Desk> polled() {
        Trigger<Desk, Queue, Ticket> newTicket = Trigger.builder("newTicket", Desk.class, Queue.class, Ticket.class)
                .poll(Duration.ofMinutes(5), (ctx, queue, cursor) -> {
                    Tickets page = ctx.http()
                            .get("/queues/{name}/tickets", queue.name())
                            .query("after", cursor)
                            .send(Tickets.class);
                    List<Occurrence<Ticket>> found = page.items().stream()
                            .map(ticket -> new Occurrence<>(ticket.id(), ticket))
                            .toList();
                    return new Poll<>(found, page.cursor(), page.more());
                })
                .build();
        Connector<Desk> desk = Connector.builder("desk", Desk.class)
                .api("https://api.desk.example")
                .trigger(newTicket)
                .build();
        return desk;
    }

    static Subscription start(
            ConnectorManager manager,
            DataSource dataSource,
            Connector<Desk> desk,
            Trigger<Desk, Queue, Ticket> newTicket,
            BiConsumer<Tenant, Ticket> inbox) {
        Triggers triggers = Triggers.start(manager, dataSource);
        triggers.onEvent(desk, newTicket, event -> inbox.accept(event.tenant(), event.data()));

        ScopedTriggers acme = triggers.scope("organization", "acme");
        Subscription billing = acme.subscribe(desk, newTicket, new Queue("billing"));
        return billing;
    }

    static Trigger<Desk, Queue, Ticket> pushed() {
        Registrar<Desk, Queue> hooks = new Registrar<>() {
            @Override
            public Registration register(ConnectorContext<Desk> ctx, Queue queue) {
                JsonNode hook = ctx.http()
                        .post("/hooks")
                        .json(Map.of("url", ctx.webhookUrl().reveal(), "queue", queue.name()))
                        .send(JsonNode.class);
                return new Registration(hook.path("id").asString(), null);
            }

            @Override
            public void unregister(ConnectorContext<Desk> ctx, Queue queue, Registration hook) {
                ctx.http().delete("/hooks/{id}", hook.id()).send();
            }
        };
        Trigger<Desk, Queue, Ticket> closed = Trigger.builder("closed", Desk.class, Queue.class, Ticket.class)
                .webhook(hooks, (ctx, queue, delivery) -> {
                    Ticket ticket = Schema.of(Ticket.class).readLeniently(delivery.json());
                    return ticket != null && queue.name().equals(ticket.queue())
                            ? List.of(new Occurrence<>(ticket.id(), ticket))
                            : List.of();
                })
                .build();
        return closed;
    }

    static Trigger<Desk, Office, Instant> scheduled() {
        Trigger<Desk, Office, Instant> morning = Trigger.builder("morning", Desk.class, Office.class, Instant.class)
                .schedule(office -> Schedule.cron("0 9 * * 1-5", ZoneId.of(office.zone())), (ctx, office, time) -> time)
                .build();
        return morning;
    }

    static Trigger<Desk, Queue, Ticket> heard() {
        Trigger<Desk, Queue, Ticket> live = Trigger.builder("live", Desk.class, Queue.class, Ticket.class)
                .listen((ctx, queue, emitter) -> ctx.client(Feed.class)
                        .open(
                                queue.name(),
                                ticket -> emitter.emit(new Occurrence<>(ticket.id(), ticket)),
                                emitter::fail))
                .build();
        return live;
    }

    static Trigger<Desk, Queue, Ticket> caughtUp(
            Registrar<Desk, Queue> hooks, TriggerSource.Matcher<Desk, Queue, Ticket> matcher) {
        Trigger<Desk, Queue, Ticket> closed = Trigger.builder("closed", Desk.class, Queue.class, Ticket.class)
                .webhook(hooks, matcher)
                .catchUp((ctx, queue, since, cursor) -> {
                    Tickets page = ctx.http()
                            .get("/queues/{name}/closed", queue.name())
                            .query("since", since)
                            .query("after", cursor)
                            .send(Tickets.class);
                    List<Occurrence<Ticket>> found = page.items().stream()
                            .map(ticket -> new Occurrence<>(ticket.id(), ticket))
                            .toList();
                    return new Poll<>(found, page.cursor(), page.more());
                })
                .build();
        return closed;
    }

    static void inOrder(ScopedTriggers acme, Connector<Desk> desk, Trigger<Desk, Queue, Ticket> newTicket) {
        acme.strictOrder(true).subscribe(desk, newTicket, new Queue("billing"));
    }

    static void warn(ConnectorManager manager, BiConsumer<Tenant, String> warn) {
        manager.listen(ConnectorEvent.SubscriptionFailing.class, failing -> {
            warn.accept(failing.connection().tenant(), failing.error().message());
        });
    }

    static void replay(ScopedTriggers acme) {
        for (DeadLetter letter : acme.deadLetters(null, 100).items()) {
            acme.replay(letter.id());
        }
    }

    static void byHand(ConnectorManager manager, DataSource dataSource, TestClock clock) {
        Triggers triggers = Triggers.builder(manager, dataSource).build();
        clock.advance(Duration.ofMinutes(5));
        triggers.runDue();
    }
}
