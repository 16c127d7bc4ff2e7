package dev.patchbay.providers;

import dev.patchbay.Action;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.Webhook;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.schema.Field;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.webhook.signature.Signatures;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A tenant's own OpenAI account, by API key. No model is assumed. A request may take five minutes. */
public final class OpenAi {
    /** The source of options that lists the models which the key may use. */
    public static final String MODELS = "models";

    private static final String ID = "^[\\w-]{1,128}$";

    /** The organization and project are ids, needed only for a key that belongs to several. */
    public record Config(
            @NotBlank @Field(label = "API key") Secret apiKey,

            @Pattern(regexp = ID) @Field(help = "Its id. Only for a key that belongs to several.") @Nullable
            String organization,

            @Pattern(regexp = ID) @Field(help = "Its id. Only for a key that belongs to several.") @Nullable
            String project,

            @Pattern(regexp = "^whsec_[A-Za-z0-9+/=]+$", message = "must start with whsec_")
            @Field(help = "From the webhook that you add in the project's settings. Needed only to receive events.")
            @Nullable
            Secret webhookSecret) {
        public static Config of(Secret apiKey) {
            return new Config(apiKey, null, null, null);
        }
    }

    /**
     * A request to the Responses API.
     *
     * @param background whether to return at once with a queued response. Only such a response is stored at OpenAI.
     */
    public record Prompt(
            @NotBlank @Field(optionsFrom = MODELS) String model,
            @NotBlank String input,
            @Nullable String instructions,
            @Positive @Nullable Integer maxOutputTokens,
            boolean background) {
        public static Prompt of(String model, String input) {
            return new Prompt(model, input, null, null, false);
        }
    }

    /** Such as {@code resp_123}. */
    public record ResponseId(@NotBlank String id) {}

    /**
     * What the model has written.
     *
     * @param status the text is whole only if this is {@code completed}
     * @param problem the model's refusal, the error, or why the text is incomplete
     */
    public record Response(
            String id, String status, String text, @Nullable String problem, long inputTokens, long outputTokens) {}

    /** Only newer models take {@code dimensions}. */
    public record Texts(
            @NotBlank @Field(optionsFrom = MODELS) String model,
            @NotEmpty @Size(max = 2048) List<@NotEmpty String> texts,
            @Positive @Nullable Integer dimensions) {}

    /** In the order of the texts. */
    public record Embeddings(List<List<Double>> vectors) {}

    /** What to check. */
    public record Text(@NotBlank String text) {}

    /** The categories are those that were flagged. */
    public record Moderation(boolean flagged, List<String> categories) {}

    /** The status is {@code completed}, {@code incomplete}, {@code failed} or {@code cancelled}. */
    public record Finished(String responseId, String status) {}

    public static final Action<Config, Prompt, Response> GENERATE_TEXT = Action.builder(
                    "generateText", Config.class, Prompt.class, Response.class)
            .description("Have a model write a text")
            .instructions("Each call is billed. Check the status: a text can be cut short or refused.")
            .handler(OpenAiApi::generate)
            .build();

    public static final Action<Config, ResponseId, Response> GET_RESPONSE = Action.builder(
                    "getResponse", Config.class, ResponseId.class, Response.class)
            .description("Get a response that was started in the background")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(OpenAiApi::get)
            .build();

    public static final Action<Config, Texts, Embeddings> EMBED = Action.builder(
                    "embed", Config.class, Texts.class, Embeddings.class)
            .description("Turn texts into embedding vectors")
            .hints(Hint.READ_ONLY)
            .handler(OpenAiApi::embed)
            .build();

    public static final Action<Config, Text, Moderation> MODERATE = Action.builder(
                    "moderate", Config.class, Text.class, Moderation.class)
            .description("Check whether a text is harmful")
            .hints(Hint.READ_ONLY, Hint.IDEMPOTENT)
            .handler(OpenAiApi::moderate)
            .build();

    /** The tenant adds the connection's webhook URL at OpenAI, for the {@code response.*} events. */
    public static final Trigger<Config, Void, Finished> RESPONSE_FINISHED = Trigger.builder(
                    "responseFinished", Config.class, Void.class, Finished.class)
            .description("A background response ends")
            .webhook(
                    Hooks.setUpByHand(
                            ctx -> ctx.config().webhookSecret() != null,
                            "The OpenAI connection has no webhook secret. Add its webhook URL at OpenAI, and enter the secret."),
                    (ctx, none, delivery) -> OpenAiApi.finished(delivery.json()))
            .build();

    private OpenAi() {}

    public static Builder builder() {
        return new Builder();
    }

    /** Everything is optional. */
    public static final class Builder extends VendorBuilder<Config, Builder> {
        private Builder() {
            super("openai", Config.class, Preset.of("openai"));
        }

        @Override
        void define(Connector.Builder<Config> connector, Webhook.Builder<Config, JsonNode> webhook) {
            connector
                    .name("OpenAI")
                    .description("Generate, embed and moderate text")
                    .metadata("category", "AI")
                    .auth(Auth.bearer(Config::apiKey).named("apiKey"))
                    .validate(OpenAiApi::validate)
                    .options(MODELS, OpenAiApi::models)
                    .action(GENERATE_TEXT)
                    .action(GET_RESPONSE)
                    .action(EMBED)
                    .action(MODERATE)
                    .webhook(webhook.verify(Signatures.standardWebhooks(), Config::webhookSecret)
                            .build())
                    .trigger(RESPONSE_FINISHED);
        }
    }
}
