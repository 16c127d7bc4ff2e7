package dev.patchbay.definitions;

import dev.patchbay.annotation.Beta;
import java.net.URL;
import java.util.Optional;
import java.util.Set;

/**
 * Offers a jar's connector files by key, as a {@link ServiceLoader} service. {@code extends}, the Spring Boot starter
 * and the command look here. The artifact {@code providers} has one.
 */
@Beta
public interface Catalogue {
    Set<String> keys();

    /** Where the file with that key is, for {@link ConnectorFile#read(URL)}. */
    Optional<URL> find(String key);
}
