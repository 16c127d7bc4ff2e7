package dev.patchbay.internal.webhook;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUSY;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_VALIDATION_FAILED;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import dev.patchbay.http.WebRequest;
import dev.patchbay.internal.definition.WebhookSpec;
import dev.patchbay.internal.masking.Redactor;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads a verified delivery. */
final class WebhookPayloads {
    private WebhookPayloads() {}

    static List<JsonNode> items(WebhookSpec<?, ?> webhook, WebhookBodies.Body body, Redactor redactor) {
        webhook.requiredHeaders().forEach((name, wanted) -> {
            if (body.sent()
                    .header(name)
                    .filter(value -> wanted.isEmpty() || Secret.of(wanted).equals(Secret.of(value)))
                    .isEmpty()) {
                throw new ConnectorException(
                        CONNECTOR_WEBHOOK_VALIDATION_FAILED,
                        "The header " + name + " is missing or has another value. Send it as agreed.");
            }
        });
        JsonNode payload = parse(body, isRaw(webhook));
        try {
            return List.copyOf(webhook.items().apply(payload));
        } catch (RuntimeException e) {
            throw redactor.failure(e, CONNECTOR_WEBHOOK_FAILED, "Splitting a delivery into its events");
        }
    }

    private static JsonNode parse(WebhookBodies.Body body, boolean anyFormat) {
        try {
            return parse(body.content());
        } catch (ConnectorException e) {
            if (e.code() == CONNECTOR_BUSY || (e.code() == CONNECTOR_PAYLOAD_TOO_LARGE && !anyFormat)) {
                throw e;
            }
            // A proxy may have inflated the body, and left the header.
            JsonNode asSent = body.compressed() ? jsonOrNull(body.sent()) : null;
            if (asSent != null || anyFormat) {
                return Objects.requireNonNullElseGet(asSent, Json::object);
            }
            throw new ConnectorException(CONNECTOR_WEBHOOK_VALIDATION_FAILED, String.valueOf(e.getMessage()));
        }
    }

    /** The body decides between JSON and a form, because some senders label JSON as a form. */
    private static JsonNode parse(WebRequest request) {
        byte[] body = request.body();
        try {
            JsonNode json = Json.parse(body);
            return json.isMissingNode() ? Json.object() : json;
        } catch (ConnectorException e) {
            boolean form = WebhookForms.isUrlEncoded(request) || WebhookForms.isMultipart(request);
            if (form && body[0] != '{' && body[0] != '[') {
                return WebhookForms.read(request);
            } else if (body[0] == '<') {
                throw new ConnectorException(
                        CONNECTOR_WEBHOOK_VALIDATION_FAILED,
                        "The body is XML or HTML, and not JSON or a form. To take it, give the webhook the payload type byte[].");
            }
            throw e;
        }
    }

    private static @Nullable JsonNode jsonOrNull(WebRequest request) {
        try {
            return Json.parse(request.body());
        } catch (ConnectorException notJson) {
            return null;
        }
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
        } else if (item.isEmpty()
                && schema.type().isRecord()
                && !schema.fields().isEmpty()
                && isBlank(request)) {
            throw new ConnectorException(
                    CONNECTOR_WEBHOOK_VALIDATION_FAILED,
                    "The body is empty. Send the payload or, to take such deliveries, give the webhook the payload type JsonNode.");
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

    private static boolean isBlank(WebRequest request) {
        try {
            return Json.parse(request.decoded(1024).body()).isMissingNode();
        } catch (ConnectorException hasContent) {
            return false;
        }
    }

    @SuppressWarnings("NullAway")
    private static <P> P nullOnlyIfVoid(@Nullable P payload) {
        return payload;
    }

    private static boolean isRaw(WebhookSpec<?, ?> webhook) {
        return webhook.payload().type() == byte[].class;
    }
}
