package dev.patchbay.spring;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorProvider;
import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.providers.Providers;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.io.support.ResourcePatternUtils;

/** Registers the application's connector files, and the catalogue's entries that its properties name. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(ConnectorFilesProperties.class)
final class ConnectorFilesConfiguration {
    private static final Logger LOG = LoggerFactory.getLogger(ConnectorFilesConfiguration.class);
    private static final Pattern API_DESCRIPTION =
            Pattern.compile("(?m)(^|\")(openapi|swagger)\"?\\s*:\\s*[\"']?[23]\\.\\d");
    private static final List<String> CONNECTOR_KEYS = List.of(
            "extends", "api", "auth", "actions", "openapi", "pickers", "fieldSources", "webhook", "triggers", "syncs");

    /** For one key, a connector in Java comes first, then a file that is a bean, a file in a folder, and the catalogue. */
    @Bean
    ConnectorManagerCustomizer patchbayConnectorFiles(
            ConnectorFilesProperties properties,
            ResourceLoader resources,
            ObjectProvider<ConnectorFile> fileBeans,
            ObjectProvider<Connector<?>> connectors,
            ObjectProvider<ConnectorProvider> connectorProviders) {
        return manager -> {
            Map<String, ConnectorFile> files = inFolders(properties.connectorFiles(), resources);
            fileBeans.orderedStream().forEach(file -> files.put(file.key(), file));
            Set<String> inJava = Stream.concat(
                            connectors.stream(),
                            connectorProviders.stream().flatMap(each -> each.connectors().stream()))
                    .map(Connector::key)
                    .collect(Collectors.toSet());
            properties.providers().forEach((name, settings) -> {
                String key = keyOf(name, Stream.of(inJava, files.keySet(), Providers.keys()));
                if (inJava.contains(key)) {
                    LOG.warn("The connector {} is written in Java, so patchbay.providers.{} does not apply", key, name);
                } else if (settings.enabled()) {
                    files.put(key, settings.applyTo(files.computeIfAbsent(key, Providers::get)));
                } else {
                    files.remove(key);
                }
            });
            files.keySet().removeAll(inJava);
            files.values().forEach(file -> manager.connector(file.build()));
        };
    }

    /** An environment variable can spell neither a hyphen nor a capital letter of the key. */
    private static String keyOf(String name, Stream<Set<String>> known) {
        List<String> keys = known.flatMap(Set::stream).toList();
        return keys.contains(name)
                ? name
                : keys.stream()
                        .filter(key -> key.replaceAll("[-_.]", "").equalsIgnoreCase(name.replaceAll("[-_.]", "")))
                        .findFirst()
                        .orElse(name);
    }

    private static Map<String, ConnectorFile> inFolders(List<String> folders, ResourceLoader loader) {
        Map<String, ConnectorFile> files = new TreeMap<>();
        for (String folder : folders) {
            try {
                for (Resource resource : ResourcePatternUtils.getResourcePatternResolver(loader)
                        .getResources(folder.replaceFirst("/?$", "/*.*"))) {
                    if (isConnectorFile(resource, folder)) {
                        ConnectorFile file = ConnectorFile.read(resource.getURL());
                        if (files.put(file.key(), file) != null) {
                            throw wrong("Two connector files have the key " + file.key() + ", of which one is "
                                    + resource.getURL() + ". Keep one.");
                        }
                    }
                }
            } catch (IOException e) {
                throw wrong("The folder " + folder + " cannot be read: " + e.getMessage()
                        + ". Check patchbay.connector-files.");
            }
        }
        return files;
    }

    private static boolean isConnectorFile(Resource resource, String folder) throws IOException {
        if (!String.valueOf(resource.getFilename()).matches("(?i)[^.].*\\.(ya?ml|json)")) {
            return false;
        }
        String content = resource.getContentAsString(StandardCharsets.ISO_8859_1);
        // The OpenAPI document that a file refers to may lie beside it.
        if (API_DESCRIPTION.matcher(content).find()) {
            return false;
        }
        // The application did not choose the default folder, and may keep other files there.
        if (folder.equals(ConnectorFilesProperties.DEFAULT_FOLDER)
                && Collections.disjoint(TopLevelKeys.of(content), CONNECTOR_KEYS)) {
            LOG.warn(
                    "{} is passed over: a connector file has one of the top-level keys {}. Add one, or move the file.",
                    resource.getURL(),
                    CONNECTOR_KEYS);
            return false;
        }
        return true;
    }

    private static ConnectorException wrong(String message) {
        return new ConnectorException(ErrorCode.CONNECTOR_BUILD_INVALID, message);
    }
}
