package dev.patchbay.definitions;

import dev.patchbay.error.ConnectorException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.MissingNode;

/**
 * One setting of a file, present or not. Reading it as the wrong kind of value notes a mistake and gives a harmless
 * result, so that reading goes on. A map remembers which names were asked for: all others are unknown.
 */
final class Setting {
    private static final Pattern DURATION = Pattern.compile("(\\d{1,9}(?:\\.\\d{1,3})?) ?([a-z]+)");

    private final @Nullable Node node;
    private final Node.Place place;
    private final String path;
    private final Mistakes mistakes;
    private final Map<String, Setting> asked = new LinkedHashMap<>();
    private final List<Setting> items = new ArrayList<>();

    private Setting(@Nullable Node node, Node.Place parentPlace, String path, Mistakes mistakes) {
        this.node = node;
        this.place = node == null ? parentPlace : node.place();
        this.path = path;
        this.mistakes = mistakes;
    }

    static Setting root(Node.Mapping root, Mistakes mistakes) {
        return new Setting(root, root.place(), "", mistakes);
    }

    /** The setting of that name in this map. */
    Setting get(String name) {
        if (asked.isEmpty() && isPresent() && !isMap()) {
            wrong("This must be a map of settings, such as \"" + name + ": ...\" on an indented line below.");
        }
        Node child = node instanceof Node.Mapping map ? map.entries().get(name) : null;
        return asked.computeIfAbsent(
                name, same -> new Setting(child, place, path.isEmpty() ? name : path + "." + name, mistakes));
    }

    /** As {@link #get}, but its absence is a mistake. */
    Setting require(String name, String example) {
        Setting child = get(name);
        if (!child.isPresent() && (isMap() || !isPresent())) {
            wrong(name + " is missing. Add it, as in \"" + name + ": " + example + "\".");
        }
        return child;
    }

    /** The entries of a map whose names the author chooses. */
    Map<String, Setting> entries() {
        Map<String, Setting> entries = new LinkedHashMap<>();
        if (node instanceof Node.Mapping map) {
            map.entries().keySet().forEach(name -> entries.put(name, get(name)));
        } else if (isPresent()) {
            wrong("This must be a map. Write each entry as \"name: ...\" on an indented line, without a dash.");
        }
        return entries;
    }

    /** The items of a list. A single value is a list of one. */
    List<Setting> list() {
        if (!(node instanceof Node.Sequence sequence)) {
            return isPresent() ? List.of(this) : List.of();
        }
        for (int i = items.size(); i < sequence.items().size(); i++) {
            items.add(new Setting(sequence.items().get(i), place, path + "[" + i + "]", mistakes));
        }
        return items;
    }

    boolean isPresent() {
        return node != null && !(node instanceof Node.Scalar scalar && (scalar.isBlank() || scalar.isNull()));
    }

    boolean isMap() {
        return node instanceof Node.Mapping;
    }

    boolean isList() {
        return node instanceof Node.Sequence;
    }

    Node.Place place() {
        return place;
    }

    JsonNode json() {
        return node == null ? MissingNode.getInstance() : node.json();
    }

    Optional<String> text() {
        if (!isPresent()) {
            return Optional.empty();
        } else if (node instanceof Node.Scalar scalar) {
            return Optional.of(scalar.text());
        }
        wrong("This must be text, but YAML reads it as a " + (isMap() ? "map" : "list") + ". Put it in quotes.");
        return Optional.empty();
    }

    /** Text that spaces around it are no part of, such as a name or a URL. */
    Optional<String> word() {
        return text().map(text -> text.replace('\u00a0', ' ').strip());
    }

    List<String> words() {
        return list().stream().flatMap(item -> item.word().stream()).toList();
    }

    /** A list of OAuth scopes, or one text with spaces or commas between them, as providers' docs write them. */
    List<String> scopes() {
        return isList()
                ? words()
                : word().stream()
                        .flatMap(Pattern.compile("[\\s,]+")::splitAsStream)
                        .toList();
    }

    boolean flag(boolean otherwise) {
        return choice(Map.of("true", true, "false", false, "yes", true, "no", false), "Write true or false.")
                .orElse(otherwise);
    }

    Optional<Integer> count() {
        return word().flatMap(text -> text.matches("\\d{1,9}(\\.0+)?")
                ? Optional.of(new BigDecimal(text).intValue())
                : refuse("This must be a whole number, such as 10."));
    }

    Optional<Duration> duration() {
        return word().flatMap(text -> durationOf(text)
                .or(() -> refuse("\"" + text + "\" is not a duration. Write one like 500ms, 30s, 5m, 2h or 30d.")));
    }

    static Optional<Duration> durationOf(String text) {
        Matcher parts = DURATION.matcher(text);
        if (!parts.matches()) {
            return Optional.empty();
        }
        long unit = switch (parts.group(2)) {
            case "ms" -> 1;
            case "s", "sec", "second", "seconds" -> 1000;
            case "m", "min", "minute", "minutes" -> 60_000;
            case "h", "hour", "hours" -> 3_600_000;
            case "d", "day", "days" -> 86_400_000;
            default -> 0;
        };
        long millis = Math.round(Double.parseDouble(parts.group(1)) * unit);
        return millis == 0 ? Optional.empty() : Optional.of(Duration.ofMillis(millis));
    }

    /** A constant, written in camel case: {@code readOnly} for {@code READ_ONLY}. */
    <E extends Enum<E>> Optional<E> constant(Class<E> type) {
        Map<String, E> byName = new LinkedHashMap<>();
        for (E each : type.getEnumConstants()) {
            byName.put(
                    Pattern.compile("_(.)")
                            .matcher(each.name().toLowerCase(Locale.ROOT))
                            .replaceAll(found -> found.group(1).toUpperCase(Locale.ROOT)),
                    each);
        }
        return choice(byName, null);
    }

    Optional<String> oneOf(List<String> allowed) {
        Map<String, String> byName = new LinkedHashMap<>();
        allowed.forEach(each -> byName.put(each, each));
        return choice(byName, null);
    }

    private <T> Optional<T> choice(Map<String, T> byName, @Nullable String cure) {
        return word().flatMap(text -> byName.entrySet().stream()
                .filter(each -> each.getKey().equalsIgnoreCase(text))
                .map(Map.Entry::getValue)
                .findFirst()
                .or(() -> refuse("\"" + text + "\" is not allowed here. "
                        + (cure == null ? Mistakes.suggest(text, byName.keySet()) : cure))));
    }

    /** A regular expression for a whole text, without anchors. */
    Optional<String> pattern() {
        return word().flatMap(regex -> {
            try {
                Pattern.compile(regex);
                return Optional.of(regex.replaceFirst("^\\^", "").replaceFirst("(?<!\\\\)\\$$", ""));
            } catch (PatternSyntaxException e) {
                return refuse("This is not a regular expression: " + e.getDescription() + ".");
            }
        });
    }

    /** Notes a mistake if more than one of these settings is present. */
    void allowOneOf(String... names) {
        List<String> present =
                Stream.of(names).filter(name -> get(name).isPresent()).toList();
        if (present.size() > 1) {
            get(present.get(1)).wrong("This cannot stand beside " + present.get(0) + ". Keep one.");
        }
    }

    /** Runs code that gives this setting to core. What core refuses becomes a mistake on this line. */
    void apply(Runnable step) {
        try {
            step.run();
        } catch (ConnectorException e) {
            wrong(String.valueOf(e.getMessage()));
        }
    }

    /** Reads a part of the file, and finishes it only if it has no mistake, so that one mistake is not reported twice. */
    void readThen(Supplier<Runnable> read) {
        int before = mistakes.count();
        apply(() -> {
            Runnable finish = read.get();
            if (mistakes.count() == before) {
                finish.run();
            }
        });
    }

    void wrong(String message) {
        mistakes.add(place, (path.isEmpty() ? "" : path + ": ") + message);
    }

    <T> Optional<T> refuse(String message) {
        wrong(message);
        return Optional.empty();
    }

    /** Gives up on a map that cannot be understood, so that its settings are not reported as unknown. */
    void skip() {
        if (isMap()) {
            entries();
        }
    }

    /** Notes a mistake for each setting, at any depth, that nothing has asked for. */
    void reportUnknown() {
        if (node instanceof Node.Mapping map && !asked.isEmpty()) {
            List<String> known = List.copyOf(asked.keySet());
            map.entries().forEach((name, value) -> {
                if (!known.contains(name)) {
                    get(name)
                            .wrong(
                                    name.contains(" ") && value instanceof Node.Scalar scalar && scalar.isBlank()
                                            ? "Between braces, a comma ends the text before it. Put that text in quotes."
                                            : "There is no such setting. " + Mistakes.suggestSetting(name, known));
                }
            });
        }
        asked.values().forEach(Setting::reportUnknown);
        items.forEach(Setting::reportUnknown);
    }
}
