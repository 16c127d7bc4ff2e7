package dev.patchbay.webhook.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.WebRequest;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Signed bytes described by a template such as {@code v0:{timestamp}:{body}}. */
final class SignedTemplate implements SignatureProof.Content {
    private static final Pattern TOKEN = Pattern.compile("\\{[^{}]*}|[^{}]+|[{}]");
    private static final Pattern HEADER = Pattern.compile("\\{header:([\\w.-]+(?:\\|[\\w.-]+)*)}");

    private interface Part {
        byte[] of(WebRequest request, String timestamp) throws Rejection;
    }

    private final List<Part> parts;

    SignedTemplate(String template) {
        parts = TOKEN.matcher(template)
                .results()
                .map(token -> part(token.group()))
                .toList();
    }

    @Override
    public List<List<byte[]>> messages(WebRequest request, String timestamp) throws Rejection {
        List<byte[]> message = new ArrayList<>(parts.size());
        for (Part part : parts) {
            message.add(part.of(request, timestamp));
        }
        return List.of(message);
    }

    private static Part part(String token) {
        return switch (token) {
            case "{body}" -> (request, timestamp) -> request.body();
            case "{timestamp}" -> (request, timestamp) -> timestamp.getBytes(UTF_8);
            case "{method}" -> (request, timestamp) -> request.method().getBytes(UTF_8);
            case "{url}" -> (request, timestamp) -> request.url().getBytes(UTF_8);
            default -> token.startsWith("{") || token.startsWith("}") ? header(token) : literal(token);
        };
    }

    private static Part header(String token) {
        Matcher header = HEADER.matcher(token);
        if (!header.matches()) {
            throw Require.wrongDefinition("The signed layout has " + Text.quote(token)
                    + ". Use {body}, {timestamp}, {method}, {url} or {header:Name}.");
        }
        String[] names = header.group(1).split("\\|", -1);
        return (request, timestamp) -> Requests.required(request, names).getBytes(UTF_8);
    }

    private static Part literal(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return (request, timestamp) -> bytes;
    }
}
