package dev.patchbay.openapi;

import dev.patchbay.schema.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.StringNode;

/** How a value is written into a path, query, header, cookie or form. */
record Style(Kind kind, boolean explode, boolean allowReserved) {
    static final Style JSON = new Style(Kind.JSON, false, false);

    enum Kind {
        SIMPLE(","),
        LABEL(","),
        MATRIX(","),
        FORM(","),
        SPACEDELIMITED(" "),
        PIPEDELIMITED("|"),
        TABDELIMITED("\t"),
        DEEPOBJECT(","),
        /** The whole value as one JSON text. */
        JSON(",");

        final String delimiter;

        Kind(String delimiter) {
            this.delimiter = delimiter;
        }
    }

    /** Of an OpenAPI 3 parameter or encoding. */
    static Style of(JsonNode declared, Kind usual) {
        String name = declared.path("style").asString(usual.name());
        Kind kind = Stream.of(Kind.values())
                .filter(known -> known.name().equalsIgnoreCase(name))
                .findFirst()
                .orElseThrow(() -> new Faults.Unusable("The parameter style " + Faults.quote(name) + " is unknown."));
        return new Style(
                kind,
                declared.path("explode").asBoolean(kind == Kind.FORM),
                declared.path("allowReserved").asBoolean(false));
    }

    /** Of a Swagger 2 parameter. */
    static Style ofCollectionFormat(JsonNode declared) {
        String format = declared.path("collectionFormat").asString("csv");
        Kind kind = switch (format) {
            case "ssv" -> Kind.SPACEDELIMITED;
            case "tsv" -> Kind.TABDELIMITED;
            case "pipes" -> Kind.PIPEDELIMITED;
            case "brackets" -> Kind.DEEPOBJECT;
            default -> Kind.FORM;
        };
        return new Style(kind, format.equals("multi"), false);
    }

    String inPath(String name, JsonNode value) {
        UnaryOperator<String> encode = Percent::encode;
        return switch (kind) {
            case LABEL -> "." + joined(value, explode ? "." : ",", encode);
            case MATRIX ->
                pairs(name, value, encode).stream()
                        .map(pair -> ";" + pair.getKey() + (pair.getValue().isEmpty() ? "" : "=" + pair.getValue()))
                        .collect(Collectors.joining());
            default -> joined(value, delimiter(encode), encode);
        };
    }

    String inHeader(JsonNode value) {
        return joined(value, kind.delimiter, UnaryOperator.identity());
    }

    /** Each as {@code name=value}, encoded for a query or form. */
    List<String> inQuery(String name, JsonNode value) {
        return assignments(name, value, allowReserved ? Percent::encodeKeepingReserved : Percent::encode);
    }

    List<String> assignments(String name, JsonNode value, UnaryOperator<String> encode) {
        return pairs(name, value, encode).stream()
                .map(pair -> pair.getKey().replace("=", "%3D") + "=" + pair.getValue())
                .toList();
    }

    List<Map.Entry<String, String>> pairs(String name, JsonNode value, UnaryOperator<String> encode) {
        List<Map.Entry<String, String>> pairs = new ArrayList<>();
        BiConsumer<String, JsonNode> add = (key, item) -> {
            if (!item.isNull()) {
                pairs.add(Map.entry(encode.apply(key), encode.apply(text(item))));
            }
        };
        if (kind == Kind.JSON) {
            add.accept(name, StringNode.valueOf(Json.write(value)));
        } else if (kind == Kind.DEEPOBJECT) {
            addDeeply(name, value, add);
        } else if (!value.isContainer()) {
            add.accept(name, value);
        } else if (explode && value.isObject()) {
            value.forEachEntry(
                    (key, item) -> (item.isArray() ? item : List.of(item)).forEach(each -> add.accept(key, each)));
        } else if (explode) {
            value.forEach(item -> add.accept(name, item));
        } else if (!value.isEmpty()) {
            pairs.add(Map.entry(encode.apply(name), joined(value, delimiter(encode), encode)));
        }
        return pairs;
    }

    /** The specification stops at one level. APIs that go deeper take {@code a[b][0]}. */
    private static void addDeeply(String name, JsonNode value, BiConsumer<String, JsonNode> add) {
        value.forEachEntry((key, item) -> addDeeply(name + "[" + key + "]", item, add));
        for (int i = 0; value.isArray() && i < value.size(); i++) {
            addDeeply(name + "[" + i + "]", value.get(i), add);
        }
        if (!value.isContainer()) {
            add.accept(name, value);
        }
    }

    /** A comma stays as it is, which tells it from one inside a value. The others are not legal in a URL. */
    private String delimiter(UnaryOperator<String> encode) {
        return kind.delimiter.equals(",") ? "," : encode.apply(kind.delimiter);
    }

    private String joined(JsonNode value, String delimiter, UnaryOperator<String> encode) {
        if (kind == Kind.JSON || !value.isContainer()) {
            return encode.apply(kind == Kind.JSON ? Json.write(value) : text(value));
        }
        Stream<String> items = value.isArray()
                ? value.valueStream().filter(item -> !item.isNull()).map(item -> encode.apply(text(item)))
                : value.propertyStream()
                        .filter(field -> !field.getValue().isNull())
                        .map(field -> encode.apply(field.getKey())
                                + (explode ? "=" : delimiter)
                                + encode.apply(text(field.getValue())));
        return items.collect(Collectors.joining(delimiter));
    }

    /** Numbers have no exponent, and what has no flat form is JSON. */
    static String text(JsonNode value) {
        return value.isContainer() || value.isNumber() ? Json.write(value) : value.asString("");
    }
}
