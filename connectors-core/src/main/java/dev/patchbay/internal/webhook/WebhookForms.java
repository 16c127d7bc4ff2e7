package dev.patchbay.internal.webhook;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_VALIDATION_FAILED;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.WebRequest;
import dev.patchbay.internal.Charsets;
import dev.patchbay.internal.UrlCoding;
import dev.patchbay.internal.json.Forms;
import dev.patchbay.schema.Json;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Reads a delivery that is a URL-encoded or a multipart form. Text is held as one character a byte until it is decoded. */
final class WebhookForms {
    private static final int MAX_PARTS = 1000;
    private static final int MAX_PART_HEAD = 8 * 1024;
    // Browsers read undeclared text that is not UTF-8 this way, and it has a character for nearly every byte.
    private static final Charset LEGACY = Charset.forName("windows-1252");
    private static final Pattern BOUNDARY =
            Pattern.compile("(?i);\\s*boundary\\s*=\\s*(?:\"([^\"]{1,200})\"|([^\\s;\"]{1,200}))");
    private static final Pattern HEAD_END = Pattern.compile("\\r?\\n\\r?\\n");
    private static final Pattern PART_TYPE = Pattern.compile("(?imd)^Content-Type:[ \\t]*(.*)");
    private static final Pattern DISPOSITION = Pattern.compile("(?imd)^Content-Disposition:(.*)");
    private static final Pattern PARAMETER =
            Pattern.compile("(?d);\\s*+([\\w*]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^\\s;]*+))");

    private record Part(String name, @Nullable String fileName, String type, String bytes) {}

    private WebhookForms() {}

    static boolean isUrlEncoded(WebRequest request) {
        return type(request).toLowerCase(Locale.ROOT).startsWith("application/x-www-form-urlencoded");
    }

    static boolean isMultipart(WebRequest request) {
        return type(request).toLowerCase(Locale.ROOT).startsWith("multipart/form-data");
    }

    static String type(WebRequest request) {
        return request.header("Content-Type").orElse("");
    }

    /** A repeated name gives an array, and a file an object with {@code fileName}, {@code contentType} and {@code base64}. */
    static ObjectNode read(WebRequest request) {
        List<Part> parts = parts(request);
        Charset charset = charsetOf(request, parts);
        Map<String, List<JsonNode>> fields = new LinkedHashMap<>();
        parts.forEach(part -> fields.computeIfAbsent(decoded(part.name(), charset), name -> new ArrayList<>())
                .add(value(part, charset)));
        return Forms.toJson(fields);
    }

    /** The values of one text field, or none if the form is malformed. */
    static List<String> texts(WebRequest request, String name) {
        try {
            List<Part> parts = parts(request);
            Charset charset = charsetOf(request, parts);
            return parts.stream()
                    .filter(part -> part.fileName() == null && part.name().equals(name))
                    .map(part -> value(part, charset).asString())
                    .toList();
        } catch (ConnectorException reportedOnceVerified) {
            return List.of();
        }
    }

    private static JsonNode value(Part part, Charset usual) {
        byte[] bytes = part.bytes().getBytes(ISO_8859_1);
        if (part.fileName() == null) {
            return StringNode.valueOf(new String(
                    bytes,
                    Charsets.declared(part.type())
                            .filter(own -> !Charsets.isUtf8(bytes))
                            .orElse(usual)));
        }
        return Json.object()
                .put("fileName", decoded(part.fileName(), usual))
                .put("contentType", part.type().isEmpty() ? "application/octet-stream" : part.type())
                .put("base64", Base64.getEncoder().encodeToString(bytes));
    }

    /** Valid UTF-8 is taken as that, whatever is declared. Some senders, PayPal for one, name their charset in a field. */
    private static Charset charsetOf(WebRequest request, List<Part> parts) {
        boolean utf8 = parts.stream()
                .filter(part -> part.fileName() == null)
                .allMatch(part -> Charsets.isUtf8((part.name() + "=" + part.bytes()).getBytes(ISO_8859_1))
                        || Charsets.declared(part.type()).isPresent());
        Stream<Charset> inFields = parts.stream()
                .filter(part ->
                        part.name().matches("_?charset_?") && part.bytes().length() < 40)
                .flatMap(part -> Charsets.named(part.bytes()).stream());
        return utf8
                ? UTF_8
                : Charsets.declared(type(request)).or(inFields::findFirst).orElse(LEGACY);
    }

    private static String decoded(String bytes, Charset charset) {
        return new String(bytes.getBytes(ISO_8859_1), charset);
    }

    private static List<Part> parts(WebRequest request) {
        String body = new String(request.body(), ISO_8859_1);
        List<Part> parts = new ArrayList<>();
        if (!isMultipart(request)) {
            UrlCoding.parseForm(body, ISO_8859_1)
                    .forEach((name, values) -> values.forEach(value -> parts.add(new Part(name, null, "", value))));
            return parts;
        }
        Matcher boundary = BOUNDARY.matcher(type(request));
        if (!boundary.find()) {
            throw malformed("has no boundary in its Content-Type");
        }
        String first = "--" + Objects.requireNonNullElse(boundary.group(1), boundary.group(2));
        int start = afterDelimiter(body, first, 0);
        while (!body.startsWith("--", start)) {
            int next = afterDelimiter(body, first, start);
            int end = next - first.length() - 1;
            if (parts.size() == MAX_PARTS) {
                throw malformed("has over " + MAX_PARTS + " parts");
            }
            parts.add(part(body, start, end > start && body.charAt(end - 1) == '\r' ? end - 1 : end));
            start = next;
        }
        return parts;
    }

    /** A delimiter starts a line, and nothing but the closing dashes or white space follows it. */
    private static int afterDelimiter(String body, String delimiter, int from) {
        for (int at = body.indexOf(delimiter, from); at >= 0; at = body.indexOf(delimiter, at + delimiter.length())) {
            int after = at + delimiter.length();
            boolean ends = body.startsWith("--", after) || (after < body.length() && body.charAt(after) <= ' ');
            if (ends && (at == 0 || body.charAt(at - 1) == '\n')) {
                return after;
            }
        }
        throw malformed("ends before its closing boundary");
    }

    private static Part part(String body, int start, int end) {
        // An empty part may share its blank line with the next delimiter.
        Matcher headEnd = HEAD_END.matcher(body).region(start, Math.min(end + 2, start + MAX_PART_HEAD));
        String head = headEnd.find() ? body.substring(start, headEnd.start()) : "";
        Matcher disposition = DISPOSITION.matcher(head);
        Map<String, String> parameters = new HashMap<>();
        PARAMETER
                .matcher(disposition.find() ? disposition.group(1) : "")
                .results()
                .forEach(found -> parameters.putIfAbsent(
                        found.group(1).toLowerCase(Locale.ROOT),
                        found.group(2) == null ? found.group(3) : found.group(2).replace("\\\"", "\"")));
        String name = parameters.get("name");
        if (name == null) {
            throw malformed("has a part without a name");
        }
        Matcher type = PART_TYPE.matcher(head);
        return new Part(
                name,
                parameters.get("filename"),
                type.find() ? type.group(1).strip() : "",
                body.substring(Math.min(headEnd.end(), end), end));
    }

    private static ConnectorException malformed(String fault) {
        return new ConnectorException(
                CONNECTOR_WEBHOOK_VALIDATION_FAILED,
                "The multipart body " + fault + ". Send it as RFC 7578 describes.");
    }
}
