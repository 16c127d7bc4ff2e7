package dev.patchbay.webhook.signature;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.http.WebRequest;
import dev.patchbay.internal.UrlCoding;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads headers and forms. */
final class Requests {
    private Requests() {}

    /** The first of these headers that has a value. */
    static Optional<String> header(WebRequest request, String... names) {
        for (String name : names) {
            Optional<String> value = request.header(name).filter(text -> !text.isEmpty());
            if (value.isPresent()) {
                return value;
            }
        }
        return Optional.empty();
    }

    static String required(WebRequest request, String... names) throws Rejection {
        return header(request, names)
                .orElseThrow(() -> new Rejection("The header " + String.join(" or ", names) + " is missing."));
    }

    static boolean isForm(WebRequest request) {
        return request.header("Content-Type")
                .filter(type -> type.split(";", 2)[0].strip().equalsIgnoreCase("application/x-www-form-urlencoded"))
                .isPresent();
    }

    static Map<String, List<String>> form(WebRequest request) {
        return UrlCoding.parseForm(new String(request.body(), UTF_8));
    }
}
