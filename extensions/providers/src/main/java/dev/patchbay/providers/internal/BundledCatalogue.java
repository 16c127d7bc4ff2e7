package dev.patchbay.providers.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.definitions.Catalogue;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.Collections;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** The connector files in this jar. */
public final class BundledCatalogue implements Catalogue {
    private static final String FOLDER = "/dev/patchbay/providers/";

    // A list of its own, because not every class loader can list a folder.
    private static final Set<String> KEYS = readKeys();

    @Override
    public Set<String> keys() {
        return KEYS;
    }

    @Override
    public Optional<URL> find(String key) {
        return KEYS.contains(key)
                ? Optional.ofNullable(BundledCatalogue.class.getResource(FOLDER + "catalogue/" + key + ".yaml"))
                : Optional.empty();
    }

    private static Set<String> readKeys() {
        try (InputStream list =
                Objects.requireNonNull(BundledCatalogue.class.getResourceAsStream(FOLDER + "keys.txt"))) {
            return Collections.unmodifiableSet(
                    new TreeSet<>(new String(list.readAllBytes(), UTF_8).lines().toList()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
