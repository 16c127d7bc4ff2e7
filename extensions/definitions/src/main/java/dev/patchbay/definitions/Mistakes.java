package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.Violation;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what is wrong with a file, so that its author sees everything at once. */
final class Mistakes {
    private static final int MOST_SHOWN = 100;

    /** Our settings for the names that other formats have made a habit. */
    private static final Map<String, List<String>> OTHER_FORMATS = Map.ofEntries(
            Map.entry("authentication", List.of("auth")),
            Map.entry("authorizationurl", List.of("authorizeUrl")),
            Map.entry("baseurl", List.of("url", "api")),
            Map.entry("description", List.of("help")),
            Map.entry("enum", List.of("options")),
            Map.entry("json", List.of("body")),
            Map.entry("method", List.of("request")),
            Map.entry("pagination", List.of("paging")),
            Map.entry("params", List.of("query")),
            Map.entry("path", List.of("request")),
            Map.entry("required", List.of("optional")),
            Map.entry("title", List.of("label", "name")),
            Map.entry("url", List.of("request", "api")));

    private record Mistake(Node.Place place, String message) {}

    private final Set<Mistake> found = new LinkedHashSet<>();

    /** A failure with one mistake, after which the rest of the file cannot be read. */
    static ConnectorException fatal(Node.Place place, String message) {
        return new Failure(List.of(new Violation(place.toString(), message)));
    }

    /** A mistake in the Java code that uses a file. */
    static ConnectorException inCode(String message) {
        return new ConnectorException(CONNECTOR_BUILD_INVALID, message);
    }

    void add(Node.Place place, String message) {
        found.add(new Mistake(place, message));
    }

    void addAll(Mistakes others) {
        found.addAll(others.found);
    }

    int count() {
        return found.size();
    }

    void throwIfAny() {
        if (!found.isEmpty()) {
            throw new Failure(found.stream()
                    .sorted(Comparator.comparing((Mistake each) -> each.place().file())
                            .thenComparingInt(each -> each.place().line()))
                    .limit(MOST_SHOWN)
                    .map(each -> new Violation(each.place().toString(), each.message()))
                    .toList());
        }
    }

    /** The cure for a name that is not among the known ones: the nearest, or else all of them. */
    static String suggest(String name, Collection<String> known) {
        return nearest(name, known)
                .map(each -> "Did you mean " + each + "?")
                .orElse(
                        known.isEmpty()
                                ? "There is none to choose from."
                                : "Use one of: " + String.join(", ", known) + ".");
    }

    static String suggestSetting(String name, Collection<String> known) {
        return OTHER_FORMATS.getOrDefault(simplified(name), List.of()).stream()
                .filter(known::contains)
                .findFirst()
                .map(ours -> "Use " + ours + " for that.")
                .orElseGet(() -> suggest(name, known));
    }

    static Optional<String> nearest(String name, Collection<String> known) {
        String wanted = simplified(name);
        return known.stream()
                .filter(each -> distance(wanted, simplified(each)) <= Math.min(2, wanted.length() / 3))
                .min(Comparator.comparingInt(each -> distance(wanted, simplified(each))));
    }

    private static String simplified(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[\\s_-]", "");
    }

    /** The number of letters to add, drop, change or swap. */
    private static int distance(String from, String to) {
        if (Math.abs(from.length() - to.length()) > 2 || from.length() > 100) {
            return Integer.MAX_VALUE;
        }
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int change = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(change, Math.min(cost[i - 1][j], cost[i][j - 1]) + 1);
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
                }
            }
        }
        return cost[from.length()][to.length()];
    }

    private static final class Failure extends ConnectorException {
        private static final long serialVersionUID = 1L;

        Failure(List<Violation> mistakes) {
            super(CONNECTOR_BUILD_INVALID, describe(mistakes), null, mistakes, null);
        }

        private static String describe(List<Violation> mistakes) {
            return mistakes.stream()
                    .map(each -> "\n  " + each)
                    .collect(Collectors.joining(
                            "",
                            "The connector file has " + mistakes.size()
                                    + (mistakes.size() == 1 ? " mistake:" : " mistakes:"),
                            ""));
        }
    }
}
