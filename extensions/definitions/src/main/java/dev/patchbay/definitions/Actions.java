package dev.patchbay.definitions;

import dev.patchbay.Action;
import dev.patchbay.action.Hint;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads one entry of {@code actions}. */
final class Actions {
    private Actions() {}

    static void read(
            String name, Setting action, Fields fields, Requests ofFile, Consumer<Action<JsonNode, ?, ?>> use) {
        if (!action.isMap()) {
            action.wrong("An action is a map of settings. Put \"request: GET /path\" on an indented line below.");
            return;
        }
        action.readThen(() -> {
            ObjectNode input = fields.inputOf(action);
            ObjectNode output = fields.outputOf(action);
            Requests requests = ofFile.withInput(input);
            Names names = requests.names().withSpecial("idempotencyKey");
            Action.Builder<JsonNode, JsonNode, JsonNode> builder =
                    action.get("items").isPresent() || action.get("paging").isPresent()
                            ? list(name, action, input, output, requests.listing(action, names), requests)
                            : single(name, action, input, output, names, requests);
            action.get("description").word().ifPresent(builder::description);
            action.get("instructions").word().ifPresent(builder::instructions);
            builder.requiredScopes(action.get("requiredScopes").scopes().toArray(String[]::new));
            return () -> use.accept(builder.build());
        });
    }

    private static Action.Builder<JsonNode, JsonNode, JsonNode> single(
            String name, Setting action, ObjectNode input, ObjectNode output, Names names, Requests requests) {
        Request request = requests.read(action, names);
        Optional<Expression> result = Expression.read(action.get("result"), names.withReply());
        List<Hint> hints = hints(action, request, false);
        boolean harmless =
                hints.contains(Hint.READ_ONLY) || (action.get("hints").isPresent() && hints.contains(Hint.IDEMPOTENT));
        return Action.builder(name, JsonNode.class, Schema.json(input), Schema.json(output))
                .hints(hints.toArray(Hint[]::new))
                .handler((ctx, given) -> {
                    Values values = values(requests, ctx, given);
                    ApiResponse reply = request.prepare(ctx, values, harmless).send();
                    return result.map(expression -> expression.evaluateOrNull(values.withReply(reply)))
                            .orElseGet(() -> Request.contentOf(reply));
                });
    }

    private static Action.Builder<JsonNode, JsonNode, JsonNode> list(
            String name, Setting action, ObjectNode input, ObjectNode item, Listing listing, Requests requests) {
        if (input.path("properties").has("cursor")) {
            action.get("input").wrong("A list has the input cursor by itself. Leave it out.");
        }
        input.withObjectProperty("properties")
                .putObject("cursor")
                .put("description", "The next of the page before. Leave it out for the first page.")
                .putArray("type")
                .add("string")
                .add("null");
        ObjectNode page = Json.object().put("type", "object");
        // An id of its own keeps the references in the item's schema pointing into that schema.
        page.withObjectProperty("properties")
                .putObject("items")
                .put("type", "array")
                .set("items", item.findValue("$ref") == null ? item : item.put("$id", "urn:patchbay:item"));
        page.withObjectProperty("properties")
                .putObject("next")
                .put("type", "string")
                .put("description", "The cursor of the next page, unless this is the last.");
        page.putArray("required").add("items");
        return Action.builder(name, JsonNode.class, Schema.json(input), Schema.json(page))
                .hints(hints(action, listing.request(), true).toArray(Hint[]::new))
                .handler((ctx, given) -> {
                    JsonNode rest = given instanceof ObjectNode object
                            ? object.deepCopy().without("cursor")
                            : given;
                    Listing.Batch batch = Cursors.page(
                            name,
                            listing,
                            ctx,
                            values(requests, ctx, rest),
                            given.path("cursor").stringValue(null));
                    ObjectNode result = Json.object();
                    result.putArray("items").addAll(listing.results(batch));
                    return batch.next() == null ? result : result.put("next", batch.next());
                });
    }

    private static Values values(Requests requests, ConnectorContext<JsonNode> ctx, JsonNode input) {
        return requests.values(ctx, input)
                .withText("idempotencyKey", () -> ctx.idempotencyKey().orElse(null));
    }

    private static List<Hint> hints(Setting action, Request request, boolean list) {
        if (action.get("hints").isPresent()) {
            return action.get("hints").list().stream()
                    .flatMap(hint -> hint.constant(Hint.class).stream())
                    .toList();
        } else if (list || request.isGraphQlQuery()) {
            return List.of(Hint.READ_ONLY);
        }
        return switch (request.method()) {
            case "GET", "HEAD", "OPTIONS" -> List.of(Hint.READ_ONLY);
            case "PUT" -> List.of(Hint.IDEMPOTENT);
            case "DELETE" -> List.of(Hint.DESTRUCTIVE, Hint.IDEMPOTENT);
            default -> List.of();
        };
    }
}
