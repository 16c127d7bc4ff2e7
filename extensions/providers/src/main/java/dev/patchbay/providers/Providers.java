package dev.patchbay.providers;

import dev.patchbay.definitions.Catalogue;
import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.providers.internal.BundledCatalogue;
import java.util.Set;

/** The catalogue, which has one connector file for each provider. A file is read only when it is asked for. */
public final class Providers {
    private static final Catalogue CATALOGUE = new BundledCatalogue();

    private Providers() {}

    /**
     * Reads a provider's file. Give it the application's OAuth client, if it needs one, and build it.
     *
     * @param key one of {@link #keys()}, such as {@code hubspot}
     * @throws dev.patchbay.error.ConnectorException {@code CONNECTOR_BUILD_INVALID} if the catalogue has no such key
     */
    public static ConnectorFile get(String key) {
        return CATALOGUE.read(key);
    }

    /** The keys of all providers, in alphabetical order. A key stays for good. */
    public static Set<String> keys() {
        return CATALOGUE.keys();
    }
}
