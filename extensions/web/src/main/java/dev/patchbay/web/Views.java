package dev.patchbay.web;

import dev.patchbay.action.Option;
import dev.patchbay.connection.LastError;
import dev.patchbay.connection.Page;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.schema.FormField;
import dev.patchbay.schema.Json;
import dev.patchbay.schema.Schema;
import java.time.Instant;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The JSON shapes that several routes share. Members are written one by one, so that nothing gets out by accident. */
final class Views {
    private Views() {}

    static <T> ObjectNode page(Page<T> page, Function<? super T, ? extends JsonNode> view) {
        ObjectNode json = Json.object();
        json.set("items", list(page.items(), view));
        return json.put("next", page.next());
    }

    /** A page of a list that is in memory, in the order of its names. The cursor is the last name. */
    static <T> ObjectNode pageByName(
            Call call, Stream<T> all, Function<T, String> name, Function<? super T, ? extends JsonNode> view) {
        String after = call.query("cursor").orElse("");
        int limit = call.limit();
        List<T> found = all.filter(item -> name.apply(item).compareTo(after) > 0)
                .sorted(Comparator.comparing(name))
                .limit(limit + 1L)
                .toList();
        boolean more = found.size() > limit;
        return page(
                new Page<>(more ? found.subList(0, limit) : found, more ? name.apply(found.get(limit - 1)) : null),
                view);
    }

    /** A name for {@link #pageByName} that sorts by age, and still marks a place in the list after its item is gone. */
    static String position(Instant createdAt, String id) {
        return "%016x%s".formatted(createdAt.toEpochMilli(), id);
    }

    static <T> ArrayNode list(Collection<T> items, Function<? super T, ? extends JsonNode> view) {
        ArrayNode array = Json.object().arrayNode();
        items.forEach(item -> array.add(view.apply(item)));
        return array;
    }

    /** A JSON Schema with the form that fills it in. */
    static ObjectNode form(Schema<?> schema) {
        return Json.object().set("schema", schema.jsonSchema()).set("fields", list(schema.fields(), Views::field));
    }

    static ObjectNode error(ErrorCode code, @Nullable String message) {
        return Json.object().put("code", code.name()).put("message", Problems.message(code, message));
    }

    static @Nullable ObjectNode error(@Nullable LastError error) {
        return error == null ? null : error(error.code(), error.message()).put("time", time(error.time()));
    }

    static @Nullable String time(@Nullable Instant instant) {
        return instant == null ? null : instant.toString();
    }

    private static ObjectNode field(FormField field) {
        return Json.object()
                .put("name", field.name())
                .put("type", field.type())
                .put("label", field.label())
                .put("help", field.help().orElse(null))
                .put("required", field.required())
                .put("secret", field.secret())
                .put("optionsFrom", field.optionsFrom().orElse(null))
                .put("fieldsFrom", field.fieldsFrom().orElse(null))
                .put("group", field.group().orElse(null))
                .put("placeholder", field.placeholder().orElse(null))
                .put("multiline", field.multiline())
                .put("multiple", field.multiple())
                .set("dependsOn", Json.of(field.dependsOn()))
                .set("examples", Json.of(field.examples()))
                .set(
                        "choices",
                        list(
                                List.copyOf(field.choices().entrySet()),
                                choice -> Json.of(new Option(choice.getKey(), choice.getValue()))))
                .set("options", Json.of(field.options()))
                .set("default", field.defaultValue().orElse(null));
    }
}
