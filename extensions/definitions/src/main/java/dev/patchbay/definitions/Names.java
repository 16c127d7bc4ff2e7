package dev.patchbay.definitions;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What the placeholders and expressions of one setting may name.
 *
 * @param special the placeholders that Patchbay fills, such as {@code cursor}
 * @param variables without their dollar signs
 */
record Names(Set<String> input, Set<String> config, Set<String> extras, Set<String> special, List<String> variables) {
    static final Names NONE = new Names(Set.of(), Set.of(), Set.of(), Set.of(), List.of());
    /** For rules that judge a reply without knowing its connection. */
    static final Names RULE = NONE.withReply();

    static Names ofConnection(Set<String> config, Set<String> extras) {
        return new Names(Set.of(), config, extras, Set.of(), List.of("config", "extras"));
    }

    Names withInput(Set<String> fields) {
        return new Names(fields, config, extras, special, variables).withVariables("input");
    }

    Names withSpecial(String... more) {
        Set<String> all = new LinkedHashSet<>(special);
        all.addAll(List.of(more));
        return new Names(input, config, extras, all, variables).withVariables(more);
    }

    Names withVariables(String... more) {
        return new Names(
                input,
                config,
                extras,
                special,
                Stream.concat(variables.stream(), Stream.of(more)).distinct().toList());
    }

    Names withReply() {
        return withVariables("status", "headers", "text", "body");
    }

    List<String> placeholders() {
        return Stream.of(input, config, extras, special)
                .flatMap(Set::stream)
                .distinct()
                .toList();
    }
}
