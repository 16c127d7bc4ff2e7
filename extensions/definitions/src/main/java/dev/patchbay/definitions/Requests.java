package dev.patchbay.definitions;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.schema.Json;
import java.util.LinkedHashSet;
import java.util.Set;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads a file's requests and lists, and gives them the values of a connection. */
final class Requests {
    private final Urls urls;
    private final Set<String> secretFields;
    private final Pager defaultPager;
    private final Names names;
    private final JsonNode inputFields;

    Requests(Urls urls, Set<String> secretFields, Setting defaultPaging) {
        this(urls, secretFields, Pager.read(defaultPaging, urls.names().withReply()), urls.names(), Json.object());
    }

    private Requests(Urls urls, Set<String> secretFields, Pager defaultPager, Names names, JsonNode inputFields) {
        this.urls = urls;
        this.secretFields = secretFields;
        this.defaultPager = defaultPager;
        this.names = names;
        this.inputFields = inputFields;
    }

    /** For the requests of an action, a trigger or a sync, which may name the fields of its input. */
    Requests withInput(JsonNode schema) {
        JsonNode fields = schema.path("properties").deepCopy();
        return new Requests(
                urls, secretFields, defaultPager, names.withInput(new LinkedHashSet<>(fields.propertyNames())), fields);
    }

    Names names() {
        return names;
    }

    Set<String> secretFields() {
        return secretFields;
    }

    Request read(Setting setting, Names names) {
        return new Request(setting, names, urls);
    }

    Listing listing(Setting setting, Names names) {
        Names ofReply = names.withReply();
        Pager pager = setting.get("paging").isPresent() ? Pager.read(setting.get("paging"), ofReply) : defaultPager;
        Request request = read(setting, names.withSpecial("cursor"));
        return new Listing(setting, request, pager, ofReply);
    }

    Values values(ConnectorContext<?> ctx) {
        // A preset's config is a record, whose secrets this masks.
        JsonNode config = ctx.config() instanceof JsonNode json ? json : Json.of(ctx.config());
        return Values.of(config, ctx.clock())
                .about(Json.object())
                .with(
                        "config",
                        () -> config instanceof ObjectNode object
                                ? object.deepCopy().without(secretFields)
                                : config)
                .with("extras", () -> ctx.credential().extras());
    }

    Values values(ConnectorContext<?> ctx, JsonNode input) {
        return values(ctx).withInput(withDefaults(input));
    }

    JsonNode withDefaults(JsonNode input) {
        if (!input.isObject() && !input.isNull()) {
            return input;
        }
        ObjectNode complete = Json.object();
        input.forEachEntry(complete::set);
        inputFields.forEachEntry((name, field) -> {
            if (field.has("default")) {
                complete.putIfAbsent(name, field.get("default"));
            }
        });
        return complete;
    }
}
