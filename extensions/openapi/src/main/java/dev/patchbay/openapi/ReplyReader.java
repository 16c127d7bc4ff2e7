package dev.patchbay.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.schema.Json;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/**
 * Turns a reply into an action's output. A reply is never held to its schema, but the document says which are files.
 *
 * @param byStatus what the document offers under each status, such as {@code 200}, {@code 2XX} or {@code DEFAULT}
 */
record ReplyReader(Map<String, Offer> byStatus) {
    private static final Offer UNKNOWN = new Offer(false, List.of(), false);

    /**
     * What one status may come with.
     *
     * @param otherTypes the media types that are not files
     * @param onlyJson whether the document gives a schema of JSON and no other kind of reply
     */
    record Offer(boolean file, List<String> otherTypes, boolean onlyJson) {
        boolean meansFile(String type) {
            return file
                    && otherTypes.stream()
                            .noneMatch(other ->
                                    other.equals(type) || (MediaTypes.isJson(other) && MediaTypes.isJson(type)));
        }
    }

    JsonNode read(ApiResponse reply) {
        String type = reply.header("Content-Type").orElse("");
        Offer offer = Stream.of(Integer.toString(reply.status()), "2XX", "DEFAULT")
                .map(byStatus::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(UNKNOWN);
        if (offer.meansFile(MediaTypes.bare(type)) && reply.status() != 204) {
            return file(reply, type);
        } else if (reply.body().length == 0) {
            ObjectNode empty = Json.object().put("status", reply.status());
            reply.header("Location").ifPresent(location -> empty.put("location", location));
            return empty;
        }
        JsonNode json = reply.json();
        // Servers label JSON as text or HTML often enough.
        if (json.isContainer() || (!json.isMissingNode() && MediaTypes.isJson(type))) {
            return json;
        }
        String text = reply.text();
        if (offer.onlyJson()
                && MediaTypes.bare(type).equals("text/html")
                && text.stripLeading().startsWith("<")) {
            // A sign-in or maintenance page must not pass for a success, and this throws the error that says so.
            return reply.as(JsonNode.class);
        }
        boolean lostBytes = text.indexOf('\uFFFD') >= 0 && !Arrays.equals(text.getBytes(UTF_8), reply.body());
        return (MediaTypes.isText(type) || type.isEmpty()) && !lostBytes ? StringNode.valueOf(text) : file(reply, type);
    }

    private static JsonNode file(ApiResponse reply, String type) {
        return Json.object()
                .put("contentType", type.isEmpty() ? MediaTypes.BYTES : type)
                .put("base64", Base64.getEncoder().encodeToString(reply.body()));
    }
}
