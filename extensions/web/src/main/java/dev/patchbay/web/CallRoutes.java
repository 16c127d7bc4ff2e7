package dev.patchbay.web;

import dev.patchbay.ScopedConnectors;
import dev.patchbay.action.CallOptions;
import dev.patchbay.action.FormValues;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/** Uses a connection: actions, batches of them, and the options and fields of a form. */
final class CallRoutes {
    private static final int MAX_BATCH = 25;

    private CallRoutes() {}

    static List<Route> routes() {
        return List.of(
                Route.post(ConnectionRoutes.ONE + "/actions/{action}", CallRoutes::call),
                Route.get(ConnectionRoutes.ONE + "/options/{source}", CallRoutes::options),
                Route.get(ConnectionRoutes.ONE + "/fields/{source}", CallRoutes::fields),
                Route.post("/batch", CallRoutes::batch));
    }

    private static JsonNode call(Call call) {
        return prepare(call.scope(), call.connector(), call.path("action"), call.body("input", "idempotencyKey"))
                .get();
    }

    private static JsonNode options(Call call) {
        OptionQuery query = new OptionQuery(call.query("search").orElse(""), call.cursor());
        return Views.page(
                call.scope().options(call.connector(), call.path("source"), query, values(call)),
                option -> Json.object().put("value", option.value()).put("label", option.label()));
    }

    private static JsonNode fields(Call call) {
        return Views.form(call.scope().fields(call.connector(), call.path("source"), values(call)));
    }

    private static FormValues values(Call call) {
        try {
            return call.query("values").map(Json::parse).map(FormValues::of).orElseGet(FormValues::none);
        } catch (ConnectorException e) {
            throw Call.invalid("values", "must be a JSON object");
        }
    }

    /** Reads the whole batch first, so that a malformed one has no effect at all. */
    private static JsonNode batch(Call call) {
        List<Supplier<JsonNode>> calls = new ArrayList<>();
        for (JsonNode item : call.body("calls").requiredList("calls", MAX_BATCH)) {
            Members one = new Members(
                    item, "calls[" + calls.size() + "]", "connector", "account", "action", "input", "idempotencyKey");
            ScopedConnectors scope =
                    one.text("account").map(call.scope()::account).orElseGet(call::scope);
            calls.add(prepare(scope, one.requiredText("connector"), one.requiredText("action"), one));
        }
        return Json.object().set("results", Views.list(calls, CallRoutes::outcome));
    }

    private static Supplier<JsonNode> prepare(ScopedConnectors scope, String connector, String action, Members body) {
        JsonNode input = body.any("input").orElseGet(MissingNode::getInstance);
        CallOptions options = body.text("idempotencyKey")
                .map(CallOptions.none()::idempotencyKey)
                .orElseGet(CallOptions::none);
        return () -> {
            JsonNode output = scope.call(connector, action, input, options.maskCredentials());
            return Json.object().set("output", output.isMissingNode() ? null : output);
        };
    }

    private static JsonNode outcome(Supplier<JsonNode> call) {
        try {
            return call.get();
        } catch (RuntimeException e) {
            return Json.object().set("error", Json.parse(Problems.of(e).body()));
        }
    }
}
