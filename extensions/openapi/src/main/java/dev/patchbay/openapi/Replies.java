package dev.patchbay.openapi;

import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Works out from the document what an operation answers. */
final class Replies {
    private static final JsonNode FILE = Json.parse("""
            {"type": "object", "description": "A file.", "properties": {
              "contentType": {"type": "string"},
              "base64": {"type": "string", "description": "The bytes, in Base64."}}}""");

    private Replies() {}

    /** The Accept header is null where the client's usual one fits. */
    record Expected(Schema<JsonNode> schema, @Nullable String accept, ReplyReader reader) {}

    static Expected expected(Document document, Operation operation, Schemas schemas) {
        List<String> types = new ArrayList<>();
        Map<String, ReplyReader.Offer> offers = new HashMap<>();
        ObjectNode root = Json.object();
        try {
            Set<JsonNode> shapes = new LinkedHashSet<>();
            successes(document, operation).forEach((status, response) -> {
                List<String> offered = document.swagger
                        ? Document.texts(operation.inherited("produces", document))
                        : List.copyOf(response.path("content").propertyNames());
                types.addAll(offered);
                Function<String, JsonNode> shapeOf = type ->
                        (document.swagger ? response : response.path("content").path(type)).path("schema");
                List<String> all = offered.isEmpty() ? List.of(MediaTypes.JSON) : offered;
                List<String> others = all.stream()
                        .filter(type -> !isFile(document, type, shapeOf.apply(type)))
                        .toList();
                boolean file = others.size() < all.size() && !operation.method().equals("HEAD");
                List<JsonNode> json = others.stream()
                        .min(MediaTypes.byPreference())
                        .filter(best -> MediaTypes.isJson(best) || best.equals("*/*"))
                        .map(shapeOf)
                        .filter(JsonNode::isObject)
                        .stream()
                        .toList();
                shapes.addAll(json);
                shapes.addAll(file ? List.of(FILE) : List.of());
                boolean onlyJson = all.stream().allMatch(MediaTypes::isJson)
                        && json.stream()
                                .anyMatch(shape -> !shape.isEmpty()
                                        && !shape.path("type").asString("").equals("string"));
                offers.put(
                        status,
                        new ReplyReader.Offer(
                                file, others.stream().map(MediaTypes::bare).toList(), onlyJson));
            });
            Schemas.Needs needs = new Schemas.Needs();
            JsonNode any = Json.object().set("anyOf", root.arrayNode().addAll(shapes));
            ObjectNode converted =
                    schemas.convert(shapes.size() == 1 ? shapes.iterator().next() : any, needs);
            schemas.define(needs, converted);
            root = converted;
        } catch (Faults.Unusable e) {
            document.warn("The reply of " + Faults.quote(operation.method() + " " + operation.path())
                    + " is not described. " + e.reason());
        }
        String accept = types.stream()
                .min(MediaTypes.byPreference())
                .filter(type -> !type.equals(MediaTypes.JSON) && type.matches("[\\w.+-]+/[\\w.+-]+(;[ -~]*)?"))
                .map(type -> MediaTypes.isJson(type) ? type : type + ", */*;q=0.8")
                .orElse(null);
        return new Expected(Schema.json(root).unchecked(), accept, new ReplyReader(Map.copyOf(offers)));
    }

    /** The schema says so or, where it says nothing more exact, the media type does. */
    private static boolean isFile(Document document, String type, JsonNode schema) {
        // Swagger lists its media types for all statuses together, those without a body too.
        boolean vague = schema.path("type").asString("").equals("string") || (schema.isEmpty() && !document.swagger);
        return document.parts(schema, "allOf").stream().anyMatch(Keywords::isBinary)
                || (vague && !MediaTypes.isText(type) && !MediaTypes.bare(type).matches("(\\*|application)/\\*"));
    }

    private static Map<String, JsonNode> successes(Document document, Operation operation) {
        JsonNode responses = document.follow(operation.node().path("responses"));
        List<String> codes = responses.propertyNames().stream()
                .filter(code -> code.startsWith("2"))
                .toList();
        Map<String, JsonNode> successes = new LinkedHashMap<>();
        for (String code : codes.isEmpty() ? List.of("default") : codes) {
            successes.put(code.toUpperCase(Locale.ROOT), document.follow(responses.path(code)));
        }
        return successes;
    }
}
