package dev.patchbay.definitions;

import java.net.URL;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Looks in every catalogue on the class path. */
final class Catalogues {
    private Catalogues() {}

    static Optional<URL> find(String key) {
        return all().flatMap(catalogue -> catalogue.find(key).stream()).findFirst();
    }

    /** What to do about a key that no catalogue has. */
    static String cureFor(String key) {
        List<String> keys =
                all().flatMap(catalogue -> catalogue.keys().stream()).toList();
        return keys.isEmpty() ? "For the catalogue, add the artifact dev.patchbay:providers." : lacks(key, keys);
    }

    static String lacks(String key, Collection<String> keys) {
        String letters = key.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        String start = letters.substring(0, Math.min(letters.length(), 8));
        List<String> similar = Stream.concat(
                        Mistakes.nearest(key, keys).stream(),
                        keys.stream()
                                .filter(known -> start.length() > 2
                                        && known.replace("-", "").contains(start)))
                .distinct()
                .limit(5)
                .toList();
        return "The catalogue has no provider \"" + key + "\". "
                + (similar.isEmpty()
                        ? "Providers.keys() lists them all."
                        : "Did you mean " + String.join(" or ", similar) + "?");
    }

    private static Stream<Catalogue> all() {
        return ServiceLoader.load(Catalogue.class).stream().map(ServiceLoader.Provider::get);
    }
}
