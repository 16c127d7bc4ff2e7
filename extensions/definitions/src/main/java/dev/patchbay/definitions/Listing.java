package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.http.Paging;
import dev.patchbay.schema.Json;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A request whose reply is one page of a list. Actions, pickers, polls and syncs all read lists through it. */
final class Listing {
    static final int MAX_PAGES = 100_000;

    private final Request request;
    private final Pager pager;
    private final Optional<Expression> items;
    private final Optional<Expression> when;
    private final Optional<Expression> result;

    /**
     * One page.
     *
     * @param items for each item, the values in which it is the subject
     * @param listed false if the reply has nothing where its items should be
     */
    record Batch(List<Values> items, @Nullable String next, Values reply, boolean listed) {}

    Listing(Setting setting, Request request, Pager pager, Names ofReply) {
        this.request = request;
        this.pager = pager;
        this.items = Expression.read(setting.require("items", "data"), ofReply);
        this.when = Expression.read(setting.get("when"), ofReply);
        this.result = Expression.read(setting.get("result"), ofReply);
        if (pager.kind() == Pager.Kind.CURSOR && pager.parameter().isEmpty() && !request.uses("cursor")) {
            setting.get("paging")
                    .wrong(
                            "Nothing sends the cursor back. Name its query parameter with \"parameter: after\", or use {cursor} in the request.");
        }
    }

    Request request() {
        return request;
    }

    boolean followsUrls() {
        return pager.followsUrls();
    }

    /** The cursor must be one that an earlier page gave: see {@link Cursors} for those that come from outside. */
    Batch page(ConnectorContext<?> ctx, Values values, @Nullable String cursor) {
        JsonNode position = pager.position(cursor);
        ApiRequest prepared;
        if (cursor != null && pager.followsUrls()) {
            prepared = request.follow(ctx, cursor, values);
        } else {
            prepared = request.prepare(ctx, values.with("cursor", () -> position), true);
            if (!position.isMissingNode() && !pager.parameter().isEmpty() && !request.uses("cursor")) {
                prepared.query(pager.parameter(), position.asString());
            }
        }
        ApiResponse reply = prepared.send();
        Values ofReply = values.withReply(reply);
        JsonNode found = find(reply, ofReply, cursor == null);
        List<JsonNode> all =
                found.isArray() ? found.valueStream().toList() : found.isMissingNode() ? List.of() : List.of(found);
        return new Batch(
                all.stream().filter(item -> !item.isNull()).map(ofReply::about).toList(),
                pager.after(reply, ofReply, cursor, all).orElse(null),
                ofReply,
                !found.isMissingNode());
    }

    /** Hands over each page, and returns the last. */
    Batch readToEnd(ConnectorContext<?> ctx, Values values, int maxPages, Consumer<Batch> use) {
        Set<String> visited = new HashSet<>();
        for (Batch batch = page(ctx, values, null); ; batch = page(ctx, values, batch.next())) {
            use.accept(batch);
            if (batch.next() == null) {
                return batch;
            } else if (!visited.add(Cursors.digest(batch.next())) || visited.size() >= maxPages) {
                throw new ConnectorException(
                        CONNECTOR_HTTP_FAILED,
                        "The provider's list does not end within " + maxPages + " pages. Check the paging.");
            }
        }
    }

    /** JSONata gives a list of one as that one item, so only the whole reply has to be an array. */
    private JsonNode find(ApiResponse reply, Values ofReply, boolean first) {
        Expression expression = items.orElseThrow();
        if (reply.status() == 204) {
            return Json.object().arrayNode();
        } else if (!reply.json().isContainer()
                || (expression.isWholeValue() && !reply.json().isArray())) {
            throw expression.failed("the reply is not a JSON list");
        }
        JsonNode found = expression.evaluate(ofReply);
        if (found.isMissingNode() || (found.isArray() && found.isEmpty())) {
            Paging.whyNotEmpty(reply, first && lacks(reply.json(), expression.plainPath()))
                    .ifPresent(reason -> {
                        throw expression.failed("it finds no list, and the reply " + reason);
                    });
        }
        return found;
    }

    /** Whether a name on the path is unknown. A path that reaches null or an array may well be right. */
    private static boolean lacks(JsonNode body, List<String> path) {
        JsonNode at = body;
        for (String name : path) {
            at = at.isObject() ? at.path(name) : at;
        }
        return at.isMissingNode();
    }

    Expression.Failure notListed() {
        return items.orElseThrow()
                .failed(
                        "it finds no list. If the provider leaves an empty list out, put brackets around the expression");
    }

    boolean isWanted(Values item) {
        return when.map(test -> test.isTrue(item)).orElse(true);
    }

    JsonNode resultOf(Values item) {
        return result.map(expression -> expression.evaluateOrNull(item)).orElse(item.subject());
    }

    List<JsonNode> results(Batch batch) {
        return batch.items().stream().filter(this::isWanted).map(this::resultOf).toList();
    }
}
