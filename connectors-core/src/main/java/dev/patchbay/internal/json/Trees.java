package dev.patchbay.internal.json;

import dev.patchbay.internal.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads and edits JSON trees by position. */
public final class Trees {
    private static final Pattern SECRET_NAME =
            Pattern.compile("(?i)token(?!_?type)|secret|key|password|signature|credential|session|webhook/url");

    private Trees() {}

    /** Meets the nodes of a tree, parents first. */
    public interface Visitor {
        /** Returns whether to go on into the node's children. */
        boolean visit(JsonPointer at, JsonNode node);
    }

    public static void walk(JsonNode root, Visitor visitor) {
        walk(JsonPointer.empty(), root, visitor);
    }

    private static void walk(JsonPointer at, JsonNode node, Visitor visitor) {
        if (!visitor.visit(at, node)) {
            return;
        }
        for (Map.Entry<String, JsonNode> property : node.properties()) {
            walk(at.appendProperty(property.getKey()), property.getValue(), visitor);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            walk(at.appendIndex(i), node.get(i), visitor);
        }
    }

    /** Sets the value at {@code at}. Returns false if its parent is not there. */
    public static boolean set(JsonNode root, JsonPointer at, JsonNode value) {
        if (at.matches()) {
            return false;
        }
        JsonNode parent = root.at(at.head());
        int index = at.last().getMatchingIndex();
        if (parent instanceof ObjectNode object) {
            object.set(at.last().getMatchingProperty(), value);
            return true;
        }
        if (parent instanceof ArrayNode array && index >= 0 && index < array.size()) {
            array.set(index, value);
            return true;
        }
        return false;
    }

    /** Where {@code masked} hides something of {@code revealed}. */
    public static List<JsonPointer> differences(JsonNode revealed, JsonNode masked) {
        List<JsonPointer> found = new ArrayList<>();
        walk(revealed, (at, node) -> {
            if (node.isValueNode() && !node.equals(masked.at(at))) {
                found.add(at);
            }
            return true;
        });
        return found;
    }

    /** The texts that {@code masked} hides. */
    public static List<String> hiddenTexts(JsonNode revealed, JsonNode masked) {
        return differences(revealed, masked).stream()
                .map(at -> revealed.at(at).asString(""))
                .toList();
    }

    /** The texts in a provider's document whose field names suggest a secret. */
    public static List<String> likelySecrets(JsonNode root) {
        List<String> found = new ArrayList<>();
        walk(root, (at, node) -> {
            if (node.isString() && SECRET_NAME.matcher(at.toString()).find()) {
                found.add(node.asString());
            }
            return true;
        });
        return found;
    }

    /** The position as users write it: {@code address.lines[0]}. */
    public static String path(JsonNode root, JsonPointer at) {
        StringBuilder path = new StringBuilder();
        JsonNode node = root;
        for (JsonPointer rest = at; !rest.matches(); rest = rest.tail()) {
            if (node.isArray()) {
                path.append('[').append(rest.getMatchingIndex()).append(']');
                node = node.path(rest.getMatchingIndex());
            } else {
                path.append(path.isEmpty() ? "" : ".").append(rest.getMatchingProperty());
                node = node.path(rest.getMatchingProperty());
            }
        }
        return path.toString();
    }

    /** The field of that name or, failing that, the one that its dotted parts lead to. */
    public static JsonNode find(JsonNode root, String dottedPath) {
        return root.has(dottedPath) ? root.get(dottedPath) : root.at("/" + dottedPath.replace('.', '/'));
    }

    /** A scalar as text, or null if it is absent, null, empty or not a scalar. */
    public static @Nullable String text(JsonNode node) {
        if (node.isFloatingPointNumber()) {
            return Numbers.plain(node.numberValue());
        }
        return node.isValueNode() && !node.isNull() && !node.asString().isEmpty() ? node.asString() : null;
    }

    public static boolean deeperThan(JsonNode node, int levels) {
        if (node.isContainer() && levels == 0) {
            return true;
        }
        for (JsonNode child : node) {
            if (deeperThan(child, levels - 1)) {
                return true;
            }
        }
        return false;
    }
}
