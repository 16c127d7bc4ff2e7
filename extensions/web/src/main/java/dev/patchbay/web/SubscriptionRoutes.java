package dev.patchbay.web;

import static dev.patchbay.error.ErrorCode.CONNECTOR_RECORD_NOT_FOUND;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import dev.patchbay.triggers.DeadLetter;
import dev.patchbay.triggers.ScopedTriggers;
import dev.patchbay.triggers.Subscription;
import dev.patchbay.triggers.TriggerEvent;
import dev.patchbay.triggers.TriggerRun;
import dev.patchbay.triggers.Triggers;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Subscriptions, their logs and dead letters. Loaded only where the application has the triggers module. */
final class SubscriptionRoutes {
    private static final String ONE = "/subscriptions/{subscription}";
    private static final String LETTER = "/dead-letters/{deadLetter}";

    private final Triggers triggers;

    SubscriptionRoutes(Triggers triggers) {
        this.triggers = triggers;
    }

    List<Route> routes() {
        return List.of(
                Route.post(ConnectionRoutes.ONE + "/subscriptions", this::subscribe),
                Route.get("/subscriptions", this::list),
                Route.get(ONE, this::get),
                Route.noContent("DELETE", ONE, call -> of(call).remove(id(call))),
                command("pause", ScopedTriggers::pause),
                command("resume", ScopedTriggers::resume),
                command("reset", ScopedTriggers::reset),
                command("redeliver", ScopedTriggers::resetAndRedeliver),
                Route.post(ONE + "/test", this::test),
                Route.get(ONE + "/statistics", call -> statistics(of(call).statistics(id(call)))),
                Route.get(ONE + "/log", this::log),
                Route.get("/dead-letters", this::deadLetters),
                Route.noContent("POST", LETTER + "/replay", call -> of(call).replay(call.path("deadLetter"))),
                Route.noContent("DELETE", LETTER, call -> of(call).discard(call.path("deadLetter"))));
    }

    private Route command(String name, BiFunction<ScopedTriggers, String, Subscription> command) {
        return Route.post(ONE + "/" + name, call -> detail(call, command.apply(of(call), id(call))));
    }

    private JsonNode subscribe(Call call) {
        Members body = call.body("trigger", "parameters", "strictOrder");
        ScopedTriggers onAccount = call.query("account").map(of(call)::account).orElseGet(() -> of(call));
        ScopedTriggers ordered =
                body.flag("strictOrder").map(onAccount::strictOrder).orElse(onAccount);
        return detail(
                call,
                ordered.subscribe(
                        call.connector(),
                        body.requiredText("trigger"),
                        body.any("parameters").orElseGet(Json::object)));
    }

    private JsonNode list(Call call) {
        Optional<String> connector = call.query("connector");
        Stream<Subscription> found = of(call).list().stream()
                .filter(each ->
                        connector.map(each.connection().connector()::equals).orElse(true));
        return Views.pageByName(
                call, found, each -> Views.position(each.createdAt(), each.id()), SubscriptionRoutes::view);
    }

    private JsonNode get(Call call) {
        return detail(
                call,
                of(call).get(id(call))
                        .orElseThrow(() -> new ConnectorException(
                                CONNECTOR_RECORD_NOT_FOUND,
                                "There is no such subscription. Take an id from the list.")));
    }

    private JsonNode test(Call call) {
        return Json.object()
                .set(
                        "items",
                        Views.list(
                                of(call).test(id(call)),
                                found -> Json.object()
                                        .put("sourceId", found.id())
                                        .set("data", found.data())));
    }

    private JsonNode log(Call call) {
        return Views.page(of(call).runs(id(call), call.cursor(), call.limit()), SubscriptionRoutes::line);
    }

    private JsonNode deadLetters(Call call) {
        return Views.page(of(call).deadLetters(call.cursor(), call.limit()), SubscriptionRoutes::letter);
    }

    private ScopedTriggers of(Call call) {
        return triggers.scope(call.tenant());
    }

    private static String id(Call call) {
        return call.path("subscription");
    }

    /** The order takes another read, so a list leaves it out. */
    private JsonNode detail(Call call, Subscription subscription) {
        return view(subscription).put("strictOrder", of(call).hasStrictOrder(subscription.id()));
    }

    private static ObjectNode view(Subscription subscription) {
        return Json.object()
                .put("id", subscription.id())
                .put("connector", subscription.connection().connector())
                .put("account", subscription.connection().account())
                .put("trigger", subscription.trigger())
                .set("parameters", subscription.parameters())
                .put("status", subscription.status().name())
                .put("createdAt", Views.time(subscription.createdAt()))
                .put("nextRunAt", Views.time(subscription.nextRunAt()))
                .set("lastError", Views.error(subscription.lastError()));
    }

    private static JsonNode statistics(Subscription.Statistics counts) {
        return Json.object()
                .put("runs", counts.runs())
                .put("failedRuns", counts.failedRuns())
                .put("delivered", counts.delivered())
                .put("duplicates", counts.duplicates())
                .put("failedDeliveries", counts.failedDeliveries())
                .put("deadLettered", counts.deadLettered())
                .put("backlog", counts.backlog())
                .put("lastRunAt", Views.time(counts.lastRunAt()))
                .put("lastDeliveredAt", Views.time(counts.lastDeliveredAt()));
    }

    private static JsonNode line(TriggerRun run) {
        return Json.object()
                .put("kind", run.kind().name())
                .put("startedAt", Views.time(run.startedAt()))
                .put("durationMillis", run.duration().toMillis())
                .put("events", run.events())
                .set("error", Views.error(run.error()));
    }

    private static JsonNode letter(DeadLetter letter) {
        TriggerEvent<JsonNode> event = letter.event();
        return Json.object()
                .put("id", letter.id())
                .put("subscription", event.subscriptionId())
                .put("connector", event.connection().connector())
                .put("account", event.connection().account())
                .put("trigger", event.trigger())
                .put("eventId", event.id())
                .put("sourceId", event.sourceId())
                .set("data", event.data())
                .put("receivedAt", Views.time(event.receivedAt()))
                .put("attempts", event.attempt())
                .set("error", Views.error(letter.error()));
    }
}
