package dev.patchbay.triggers;

import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.Registrar;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.trigger.TriggerSource;
import dev.patchbay.webhook.Delivery;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** A connector with a trigger of each kind, and the provider behind it. */
final class Shop {
    static final Secret SIGNING = Secret.of("the-signing-secret");
    static final Config CONFIG = new Config(SIGNING, "eu");
    static final String STORE = "main";
    static final Duration POLL = Duration.ofMinutes(5);

    record Config(Secret signingSecret, String region) {}

    record Filter(@NotBlank String store, Secret pin) {
        Filter(String store) {
            this(store, null);
        }
    }

    record Order(@NotBlank String id, Secret voucher) {
        Order(String id) {
            this(id, null);
        }
    }

    record When(String cron, String zone, Long seconds) {}

    /** What a poll lists. The cursor is a position in it. */
    final List<Order> orders = new CopyOnWriteArrayList<>();

    final List<String> calls = new CopyOnWriteArrayList<>();
    final Map<String, String> hooks = new ConcurrentHashMap<>();
    final List<TriggerSource.Emitter<Order>> sockets = new CopyOnWriteArrayList<>();
    final AtomicInteger registrations = new AtomicInteger();
    volatile RuntimeException fault;
    volatile Duration hookLifetime;
    volatile String fixedHookId;
    volatile int pageSize = 100;
    private volatile Runnable duringCall = () -> {};
    volatile TriggerSource.Poller<Config, Filter, Order> poller = (ctx, filter, cursor) -> {
        int from = cursor == null ? 0 : Integer.parseInt(cursor);
        int to = Math.min(orders.size(), from + pageSize);
        return new Poll<>(occurrences(orders.subList(from, to)), "" + to, to < orders.size());
    };

    final Trigger<Config, Filter, Order> polled = orders("polled")
            .poll(POLL, (ctx, filter, cursor) -> {
                call("poll " + cursor);
                return poller.poll(ctx, filter, cursor);
            })
            .build();

    final Trigger<Config, Filter, Order> pushed =
            orders("pushed").webhook(Shop::match).build();

    final Trigger<Config, Filter, Order> registered =
            orders("registered").webhook(new Hooks(), Shop::match).build();

    /** Its catch-up lists what a poll would. */
    final Trigger<Config, Filter, Order> caughtUp = orders("caughtUp")
            .webhook(new Hooks(), Shop::match)
            .catchUp((ctx, filter, since, cursor) -> {
                call("catch up from " + Duration.between(Rig.START, since).toMinutes() + " at " + cursor);
                return poller.poll(ctx, filter, cursor);
            })
            .build();

    final Trigger<Config, When, Instant> scheduled = Trigger.builder(
                    "scheduled", Config.class, When.class, Instant.class)
            .schedule(
                    when -> when.cron() == null
                            ? Schedule.every(Duration.ofSeconds(when.seconds()))
                            : Schedule.cron(when.cron(), ZoneId.of(when.zone())),
                    (ctx, when, time) -> {
                        call("tick");
                        return time;
                    })
            .build();

    final Trigger<Config, Void, Order> heard = Trigger.builder("heard", Config.class, Void.class, Order.class)
            .listen((ctx, none, emitter) -> {
                call("open " + ctx.config().region());
                sockets.add(emitter);
                return () -> {
                    calls.add("close");
                    sockets.remove(emitter);
                };
            })
            .build();

    final Connector<Config> connector = builder().build();

    Connector.Builder<Config> builder() {
        return Connector.builder("shop", Config.class)
                .webhook(Webhook.builder(Config.class, JsonNode.class)
                        .verify(Signatures.github(), Config::signingSecret)
                        .build())
                .trigger(polled)
                .trigger(pushed)
                .trigger(registered)
                .trigger(caughtUp)
                .trigger(scheduled)
                .trigger(heard);
    }

    /** A node of the rig on which the tenant "acme" is connected. */
    Rig.Node connectedOn(Rig rig) {
        Rig.Node node = rig.node(connector);
        node.manager().scope(Rig.ACME).connect(connector, CONFIG);
        return node;
    }

    /** Connects the tenant if need be. */
    String subscribe(Rig.Node node, Tenant tenant, Trigger<Config, Filter, ?> trigger) {
        if (node.manager().scope(tenant).get(connector).isEmpty()) {
            node.manager().scope(tenant).connect(connector, CONFIG);
        }
        return node.triggers()
                .scope(tenant)
                .subscribe(connector, trigger, new Filter(STORE))
                .id();
    }

    void duringNextCall(Runnable action) {
        duringCall = () -> {
            duringCall = () -> {};
            action.run();
        };
    }

    void sell(String... ids) {
        Stream.of(ids).map(Order::new).forEach(orders::add);
    }

    /** Sends a signed delivery, and returns the status of the answer. */
    static int push(Rig.Node node, Tenant tenant, String store, String id) {
        return node.manager()
                .handle(delivery(node.manager().scope(tenant).webhookUrl("shop").reveal(), store, id))
                .status();
    }

    static WebRequest delivery(String url, String store, String id) {
        return WebhookSigner.github(SIGNING).json(url, body(store, id));
    }

    static String body(String store, String id) {
        return Json.object().put("store", store).put("id", id).toString();
    }

    static List<Occurrence<Order>> occurrences(List<Order> found) {
        return found.stream().map(order -> new Occurrence<>(order.id(), order)).toList();
    }

    private static List<Occurrence<Order>> match(
            ConnectorContext<Config> ctx, Filter filter, Delivery<JsonNode> delivery) {
        if (filter.store().equals("broken")) {
            throw new IllegalStateException(
                    "no match for " + ctx.config().signingSecret().reveal());
        }
        return delivery.json().path("store").asString().equals(filter.store())
                ? occurrences(List.of(new Order(delivery.json().path("id").asString())))
                : List.of();
    }

    private static Trigger.Builder<Config, Filter, Order> orders(String name) {
        return Trigger.builder(name, Config.class, Filter.class, Order.class);
    }

    private void call(String what) {
        calls.add(what);
        duringCall.run();
        if (fault != null) {
            throw fault;
        }
    }

    private final class Hooks implements Registrar<Config, Filter> {
        @Override
        public Registration register(ConnectorContext<Config> ctx, Filter filter) {
            call("register");
            String id = fixedHookId == null ? "hook-" + registrations.incrementAndGet() : fixedHookId;
            hooks.put(id, ctx.webhookUrl().reveal());
            return new Registration(
                    id, hookLifetime == null ? null : ctx.clock().instant().plus(hookLifetime));
        }

        @Override
        public boolean isActive(ConnectorContext<Config> ctx, Filter filter, Registration registration) {
            return hooks.containsKey(registration.id());
        }

        @Override
        public void unregister(ConnectorContext<Config> ctx, Filter filter, Registration registration) {
            call("unregister " + registration.id());
            hooks.remove(registration.id());
        }
    }
}
