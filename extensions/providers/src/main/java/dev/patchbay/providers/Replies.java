package dev.patchbay.providers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.http.ApiRequest;
import dev.patchbay.http.ApiResponse;
import dev.patchbay.schema.Json;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Reads vendors' JSON by pointers. */
final class Replies {
    private Replies() {}

    static JsonNode json(ApiRequest request) {
        return request.send(JsonNode.class);
    }

    /** Gives nothing where the provider refuses with this status. */
    static Optional<ApiResponse> unless(int status, ApiRequest request) {
        return sendUnless(refusal -> refusal.status() == status, request);
    }

    /** Gives nothing where the provider refuses in these words. */
    static Optional<ApiResponse> tolerating(String words, ApiRequest request) {
        return sendUnless(refusal -> refusal.excerpt().contains(words), request);
    }

    private static Optional<ApiResponse> sendUnless(Predicate<ApiException> expected, ApiRequest request) {
        try {
            return Optional.of(request.send());
        } catch (ApiException e) {
            if (e.code() == CONNECTOR_HTTP_FAILED && expected.test(e)) {
                return Optional.empty();
            }
            throw e;
        }
    }

    static String text(JsonNode json, String pointer) {
        String text = textOrNull(json, pointer);
        if (text == null) {
            throw lacks(pointer);
        }
        return text;
    }

    /** Null also for an empty text. */
    static @Nullable String textOrNull(JsonNode json, String pointer) {
        JsonNode value = json.at(pointer);
        return value.isNull() || value.asString("").isEmpty() ? null : value.asString();
    }

    /** Also from a text, as Google sends 64-bit numbers. */
    static long number(JsonNode json, String pointer) {
        String digits = text(json, pointer);
        if (!digits.matches("-?\\d{1,18}")) {
            throw lacks(pointer);
        }
        return Long.parseLong(digits);
    }

    static Instant epochSeconds(JsonNode json, String pointer) {
        return Instant.ofEpochSecond(number(json, pointer));
    }

    static boolean says(JsonNode json, String pointer, String expected) {
        return expected.equals(textOrNull(json, pointer));
    }

    static <T> List<T> list(JsonNode json, String pointer, Function<JsonNode, T> read) {
        return json.at(pointer).valueStream().map(read).toList();
    }

    /** JSON in either alphabet of base64, or a missing node. */
    static JsonNode decodedJson(String base64) {
        try {
            return Json.parse(
                    Base64.getUrlDecoder().decode(base64.replace('+', '-').replace('/', '_')));
        } catch (IllegalArgumentException | ConnectorException unreadable) {
            return Json.object().missingNode();
        }
    }

    private static ConnectorException lacks(String pointer) {
        return new ConnectorException(
                CONNECTOR_HTTP_FAILED,
                "The provider's JSON has no usable value at " + pointer + ". Check the API's URL and version.");
    }
}
