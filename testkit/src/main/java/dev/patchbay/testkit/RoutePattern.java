package dev.patchbay.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A method and a path, in which each {@code {name}} stands for text within one segment. */
final class RoutePattern {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}/]+)}");

    private final String method;
    private final String path;
    private final List<String> names;
    private final Pattern pattern;

    RoutePattern(String method, String path) {
        this.method = method.toUpperCase(Locale.ROOT);
        this.path = path.startsWith("/") ? path : "/" + path;
        this.names =
                PLACEHOLDER.matcher(path).results().map(found -> found.group(1)).toList();
        this.pattern = Pattern.compile(
                Stream.of(PLACEHOLDER.split(this.path, -1)).map(Pattern::quote).collect(Collectors.joining("([^/]+)")));
    }

    /** The same for two patterns that differ only in the names of their placeholders. */
    String key() {
        return method + " " + PLACEHOLDER.matcher(path).replaceAll("{}");
    }

    /** Sorts the more exact pattern first: segment by segment, plain text comes before a placeholder. */
    String rank() {
        return Stream.of(path.split("/", -1))
                        .map(segment ->
                                PLACEHOLDER.matcher(segment).matches() ? "2" : segment.contains("{") ? "1" : "0")
                        .collect(Collectors.joining())
                + key();
    }

    /** The decoded values of the placeholders, if the request matches. */
    Optional<Map<String, String>> match(String requestMethod, String rawPath) {
        Matcher found = pattern.matcher(rawPath);
        if (!method.equals(requestMethod) || !found.matches()) {
            return Optional.empty();
        }
        Map<String, String> values = new HashMap<>();
        for (int i = 0; i < names.size(); i++) {
            // A plus means a space in a form, but not in a path.
            values.put(names.get(i), Forms.decode(found.group(i + 1).replace("+", "%2B")));
        }
        return Optional.of(Map.copyOf(values));
    }

    @Override
    public String toString() {
        return method + " " + path;
    }
}
