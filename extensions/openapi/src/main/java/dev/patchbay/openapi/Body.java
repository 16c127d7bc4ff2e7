package dev.patchbay.openapi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.ApiRequest;
import dev.patchbay.schema.Json;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/**
 * One way to send an operation's body.
 *
 * @param field where the input has it
 * @param types the media types that the caller can choose from; the first is the default
 * @param styles and {@code partTypes} are for the fields of a form that have their own
 * @param files the fields of a multipart form that are files
 */
record Body(
        String field,
        Kind kind,
        List<String> types,
        boolean required,
        Map<String, Style> styles,
        Map<String, String> partTypes,
        Set<String> files) {
    static final String FIELD = "body";
    static final String MULTIPART_FIELD = "multipartBody";
    static final String ONE_BODY = "must have either " + FIELD + " or " + MULTIPART_FIELD;
    static final String TYPE_FIELD = "contentType";
    private static final Style REPEATED = new Style(Style.Kind.FORM, true, false);

    enum Kind {
        JSON,
        FORM,
        MULTIPART,
        TEXT,
        BYTES
    }

    void addTo(ApiRequest request, JsonNode input) {
        JsonNode value = input.path(field);
        String type = types.size() > 1 ? input.path(TYPE_FIELD).asString(types.get(0)) : types.get(0);
        switch (kind) {
            case JSON -> request.body(type, Json.write(value).getBytes(UTF_8));
            case FORM -> request.body(type, form(value).getBytes(UTF_8));
            case TEXT ->
                request.body(
                        type.startsWith("text/") && !type.contains(";") ? type + "; charset=utf-8" : type,
                        Style.text(value).getBytes(UTF_8));
            case BYTES -> {
                Upload file = Upload.of(field, value, type);
                request.body(file.contentType(), file.bytes());
            }
            case MULTIPART -> addMultipart(request, value);
        }
    }

    private void addMultipart(ApiRequest request, JsonNode fields) {
        List<Consumer<ApiRequest>> parts = new ArrayList<>();
        // Files go last, since servers that stream them need the other fields first.
        fields.propertyStream()
                .sorted(Comparator.comparing(part -> files.contains(part.getKey())))
                .forEach(part -> collectParts(part.getKey(), part.getValue(), parts));
        parts.forEach(part -> part.accept(request));
        if (parts.isEmpty() && required) {
            request.body(MediaTypes.MULTIPART + "; boundary=empty", "--empty--\r\n".getBytes(UTF_8));
        }
    }

    private String form(JsonNode fields) {
        StringJoiner form = new StringJoiner("&");
        fields.forEachEntry((name, value) -> {
            boolean json = value.isObject() || (value.isArray() && MediaTypes.isJson(partTypes.getOrDefault(name, "")));
            styles.getOrDefault(name, json ? Style.JSON : REPEATED)
                    .inQuery(name, value)
                    .forEach(form::add);
        });
        return form.toString();
    }

    private void collectParts(String name, JsonNode value, List<Consumer<ApiRequest>> parts) {
        Style style = styles.get(name);
        String type = partTypes.get(name);
        if (style != null && !files.contains(name)) {
            style.pairs(name, value, UnaryOperator.identity())
                    .forEach(pair -> parts.add(request -> request.part(pair.getKey(), pair.getValue())));
            return;
        }
        boolean repeats = value.isArray() && (files.contains(name) || type == null || !MediaTypes.isJson(type));
        for (JsonNode item : (repeats ? value.valueStream() : Stream.of(value))
                .filter(each -> !each.isNull())
                .toList()) {
            if (files.contains(name)) {
                Upload file = Upload.of(name, item, type == null ? MediaTypes.BYTES : type);
                parts.add(request -> request.part(
                        name, file.fileName(), file.contentType(), () -> new ByteArrayInputStream(file.bytes())));
            } else if (type != null || item.isContainer()) {
                byte[] bytes = Style.text(item).getBytes(UTF_8);
                parts.add(request -> request.part(
                        name, null, type == null ? MediaTypes.JSON : type, () -> new ByteArrayInputStream(bytes)));
            } else {
                parts.add(request -> request.part(name, Style.text(item)));
            }
        }
    }
}
