package dev.patchbay.definitions;

import java.net.URL;
import java.util.List;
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
        String nearest = Mistakes.suggest(key, keys);
        return keys.isEmpty()
                ? "For the catalogue, add the artifact dev.patchbay:providers."
                : "The catalogue has no entry " + key + ". "
                        + (nearest.endsWith("?") ? nearest : "Providers.keys() lists those that it has.");
    }

    private static Stream<Catalogue> all() {
        return ServiceLoader.load(Catalogue.class).stream().map(ServiceLoader.Provider::get);
    }
}
