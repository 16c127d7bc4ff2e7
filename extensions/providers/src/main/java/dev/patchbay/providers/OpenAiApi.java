package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.providers.Replies.text;
import static dev.patchbay.providers.Replies.textOrNull;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.schema.Json;
import dev.patchbay.trigger.Occurrence;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Calls OpenAI's API. */
final class OpenAiApi {
    private static final String RESPONSE_EVENT = "response.";
    private static final Set<String> ENDINGS = Set.of("completed", "incomplete", "failed", "cancelled");

    // Someone is waiting at a form, and no model runs.
    private static final Duration QUICK = Duration.ofSeconds(30);

    // 3,072 numbers for each text, on lines of their own.
    private static final long BYTES_PER_VECTOR = 128 * 1024;

    private OpenAiApi() {}

    /** A 403 comes from a good key that is restricted to other things. */
    static void validate(ConnectorContext<OpenAi.Config> ctx) {
        Replies.unless(403, ctx.http().get("/models").timeout(QUICK));
    }

    static Page<Option> models(ConnectorContext<OpenAi.Config> ctx, OptionQuery query) {
        JsonNode all = send(ctx.http().get("/models").timeout(QUICK));
        return Pickers.sorted(
                query, Replies.list(all, "/data", each -> new Option(text(each, "/id"), text(each, "/id"))));
    }

    static OpenAi.Response generate(ConnectorContext<OpenAi.Config> ctx, OpenAi.Prompt prompt) {
        return response(send(ctx.http()
                .post("/responses")
                .json(Json.object()
                        .put("model", prompt.model())
                        .put("input", prompt.input())
                        .put("instructions", prompt.instructions())
                        .put("max_output_tokens", prompt.maxOutputTokens())
                        .put("background", prompt.background())
                        .put("store", prompt.background())
                        .removeNulls())));
    }

    static OpenAi.Response get(ConnectorContext<OpenAi.Config> ctx, OpenAi.ResponseId response) {
        return response(send(ctx.http().get("/responses/{id}", response.id())));
    }

    static OpenAi.Embeddings embed(ConnectorContext<OpenAi.Config> ctx, OpenAi.Texts texts) {
        JsonNode reply = send(ctx.http()
                .post("/embeddings")
                .idempotent(true)
                .maxReplyBytes(BYTES_PER_VECTOR * (texts.texts().size() + 1))
                .json(Json.object()
                        .put("model", texts.model())
                        .put("dimensions", texts.dimensions())
                        .set("input", Json.of(texts.texts()))
                        .removeNulls()));
        if (reply.path("data").size() != texts.texts().size()) {
            throw new ConnectorException(
                    CONNECTOR_HTTP_FAILED, "The reply does not have one vector for each text. Check the API's URL.");
        }
        return new OpenAi.Embeddings(reply.path("data")
                .valueStream()
                .sorted(Comparator.comparingLong(each -> Replies.number(each, "/index")))
                .map(each -> Replies.list(each, "/embedding", JsonNode::asDouble))
                .toList());
    }

    static OpenAi.Moderation moderate(ConnectorContext<OpenAi.Config> ctx, OpenAi.Text input) {
        JsonNode result = send(ctx.http().post("/moderations").idempotent(true).json(Map.of("input", input.text())))
                .at("/results/0");
        return new OpenAi.Moderation(
                // A reply without a verdict must fail, and not pass as harmless.
                Boolean.parseBoolean(text(result, "/flagged")),
                result.path("categories").properties().stream()
                        .filter(category -> category.getValue().asBoolean(false))
                        .map(Map.Entry::getKey)
                        .toList());
    }

    static List<Occurrence<OpenAi.Finished>> finished(JsonNode event) {
        return ENDINGS.stream()
                .filter(status -> Replies.says(event, "/type", RESPONSE_EVENT + status))
                .map(status ->
                        new Occurrence<>(text(event, "/id"), new OpenAi.Finished(text(event, "/data/id"), status)))
                .toList();
    }

    /** An empty balance is a 429 too, but waiting does not cure it. */
    private static JsonNode send(ApiRequest request) {
        try {
            return Replies.json(request);
        } catch (ApiException e) {
            if (e.excerpt().contains("insufficient_quota") || e.excerpt().contains("exceeded your current quota")) {
                throw new ApiException(
                        CONNECTOR_HTTP_FAILED,
                        "The OpenAI account has used up its quota. Check its billing and limits.",
                        e.status(),
                        e.excerpt(),
                        false,
                        null);
            }
            throw e;
        }
    }

    /** Only the SDKs have {@code output_text}: the API gives messages among items of other kinds. */
    private static OpenAi.Response response(JsonNode json) {
        List<JsonNode> parts = json.path("output")
                .valueStream()
                .filter(item -> Replies.says(item, "/type", "message"))
                .flatMap(message -> message.path("content").valueStream())
                .toList();
        String problem = Stream.concat(
                        parts.stream().map(part -> textOrNull(part, "/refusal")),
                        Stream.of(textOrNull(json, "/error/message"), textOrNull(json, "/incomplete_details/reason")))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        return new OpenAi.Response(
                text(json, "/id"),
                text(json, "/status"),
                parts.stream().map(part -> part.path("text").asString("")).collect(Collectors.joining()),
                problem,
                json.at("/usage/input_tokens").asLong(0),
                json.at("/usage/output_tokens").asLong(0));
    }
}
