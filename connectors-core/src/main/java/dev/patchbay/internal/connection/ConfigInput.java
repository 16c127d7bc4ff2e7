package dev.patchbay.internal.connection;

import dev.patchbay.internal.json.Values;
import dev.patchbay.schema.Json;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.NullNode;

/**
 * A config as a caller gave it, with its secrets in the clear.
 *
 * @param whole whether it replaces a stored config, or only the fields that it names
 */
public record ConfigInput(JsonNode json, boolean whole) {
    public static ConfigInput whole(@Nullable Object config) {
        return new ConfigInput(config == null ? NullNode.getInstance() : Values.tree(config), true);
    }

    public static ConfigInput patch(@Nullable JsonNode changes) {
        return new ConfigInput(changes == null || changes.isMissingNode() ? Json.object() : changes, false);
    }

    @Override
    public String toString() {
        return "ConfigInput";
    }
}
