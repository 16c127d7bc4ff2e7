package dev.patchbay.internal.webhook;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_VALIDATION_FAILED;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.WebRequest;
import dev.patchbay.internal.definition.WebhookSpec;
import dev.patchbay.internal.json.Forms;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a verified delivery. */
final class WebhookPayloads {
    private WebhookPayloads() {}

    static List<JsonNode> items(WebhookSpec<?, ?> webhook, WebRequest request, Redactor redactor) {
        webhook.requiredHeaders().forEach((name, wanted) -> {
            if (request.header(name)
                    .filter(value -> wanted.isEmpty() || Secret.of(wanted).equals(Secret.of(value)))
                    .isEmpty()) {
                throw new ConnectorException(
                        CONNECTOR_WEBHOOK_VALIDATION_FAILED,
                        "The header " + name + " is missing or has another value. Send it as agreed.");
            }
        });
        JsonNode payload = parse(request, isRaw(webhook));
        try {
            return List.copyOf(webhook.items().apply(payload));
        } catch (RuntimeException e) {
            throw redactor.failure(e, CONNECTOR_WEBHOOK_FAILED, "Splitting a delivery into its events");
        }
    }

    /** The body decides between JSON and a form, because some senders label JSON as a form. */
    private static JsonNode parse(WebRequest request, boolean anyFormat) {
        try {
            JsonNode json = Json.parse(request.body());
            return json.isMissingNode() ? Json.object() : json;
        } catch (ConnectorException e) {
            String text = new String(request.body(), UTF_8);
            if (isForm(request) && !text.startsWith("{") && !text.startsWith("[")) {
                return Forms.toJson(text);
            } else if (anyFormat) {
                return Json.object();
            }
            throw new ConnectorException(CONNECTOR_WEBHOOK_VALIDATION_FAILED, String.valueOf(e.getMessage()));
        }
    }

    static boolean isForm(WebRequest request) {
        return request.header("Content-Type")
                .orElse("")
                .toLowerCase(Locale.ROOT)
                .startsWith("application/x-www-form-urlencoded");
    }

    static Optional<String> account(Function<JsonNode, Optional<String>> accountId, JsonNode item) {
        try {
            return accountId.apply(item).filter(account -> account.length() <= 255);
        } catch (RuntimeException e) {
            throw Redactor.NONE.failure(e, CONNECTOR_WEBHOOK_FAILED, "Reading an event's account");
        }
    }

    /** Providers add fields all the time, so unknown ones are passed over. */
    static <P> P read(WebhookSpec<?, P> webhook, WebRequest request, JsonNode item) {
        Schema<P> schema = webhook.payload();
        if (isRaw(webhook)) {
            return schema.type().cast(request.body());
        }
        List<Violation> violations;
        try {
            P payload = schema.readLeniently(item);
            violations = schema.validate(payload);
            if (violations.isEmpty()) {
                return nullOnlyIfVoid(payload);
            }
        } catch (ConnectorException e) {
            violations = e.violations();
        }
        throw ConnectorException.invalid(CONNECTOR_WEBHOOK_VALIDATION_FAILED, "The payload", violations);
    }

    @SuppressWarnings("NullAway")
    private static <P> P nullOnlyIfVoid(@Nullable P payload) {
        return payload;
    }

    private static boolean isRaw(WebhookSpec<?, ?> webhook) {
        return webhook.payload().type() == byte[].class;
    }
}
