package dev.patchbay.internal.oauth;

import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Says which scopes a provider counts as part of wider ones. */
public record ImpliedScopes(List<Rule> rules) {
    // Rules with wildcards can lead from one scope to the next without end.
    private static final int LONGEST_CHAIN = 8;

    /** A {@code *} in {@code wider} stands for any text, and one in {@code narrower} for that same text. */
    public record Rule(String wider, String narrower) {
        public Rule {
            if (wider.indexOf('*') != wider.lastIndexOf('*') || (narrower.contains("*") && !wider.contains("*"))) {
                throw Require.wrongDefinition(
                        "The scope " + Text.quote(wider) + " cannot imply " + Text.quote(narrower)
                                + ". Use at most one '*' in the wider scope, and one in the narrower only if the wider has one.");
            }
        }

        Stream<String> impliedBy(String scope) {
            int star = wider.indexOf('*');
            if (star < 0) {
                return scope.equals(wider) ? Stream.of(narrower) : Stream.empty();
            }
            String suffix = wider.substring(star + 1);
            boolean fits = scope.length() >= wider.length()
                    && scope.startsWith(wider.substring(0, star))
                    && scope.endsWith(suffix);
            return fits
                    ? Stream.of(narrower.replace("*", scope.substring(star, scope.length() - suffix.length())))
                    : Stream.empty();
        }
    }

    /** Those of {@code required} that {@code granted} neither names nor implies. */
    public List<String> missing(Collection<String> required, Collection<String> granted) {
        Set<String> held = new HashSet<>(granted);
        Collection<String> newest = granted;
        for (int step = 0; step < LONGEST_CHAIN && !held.containsAll(required); step++) {
            newest = newest.stream()
                    .flatMap(scope -> rules.stream().flatMap(rule -> rule.impliedBy(scope)))
                    .filter(scope -> !held.contains(scope))
                    .distinct()
                    .toList();
            held.addAll(newest);
        }
        return required.stream().filter(scope -> !held.contains(scope)).toList();
    }
}
