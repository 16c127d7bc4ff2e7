package dev.patchbay.spring;

import dev.patchbay.crypto.Secret;
import dev.patchbay.definitions.ConnectorFile;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Connectors from files and from the catalogue.
 *
 * @param connectorFiles The folders whose YAML and JSON files are connectors.
 * @param providers By key, the settings of a file's connector. Naming a key of the catalogue adds its connector.
 */
@ConfigurationProperties("patchbay")
record ConnectorFilesProperties(
        @DefaultValue(DEFAULT_FOLDER) List<String> connectorFiles,
        @DefaultValue Map<String, Provider> providers) {
    static final String DEFAULT_FOLDER = "classpath*:patchbay/";

    /**
     * What the application adds to one file.
     *
     * @param enabled Whether to offer the connector. Set it to add an entry of the catalogue that needs nothing else.
     * @param clientId The id of the application's OAuth client.
     * @param clientSecret Its secret.
     * @param scopes The OAuth scopes to ask for, in place of the file's.
     * @param webhookSecret The application's secret for a webhook that all tenants share.
     * @param set Settings of the file to replace, by their path, such as api.timeout.
     * @param standIn A test server that gets all of the connector's requests.
     */
    record Provider(
            @DefaultValue("true") boolean enabled,
            @Nullable String clientId,
            @Nullable Secret clientSecret,
            @Nullable List<String> scopes,
            @Nullable Secret webhookSecret,
            @DefaultValue Map<String, String> set,
            @Nullable String standIn) {

        ConnectorFile applyTo(ConnectorFile original) {
            ConnectorFile file = withClient(original);
            for (Map.Entry<String, String> setting : set.entrySet()) {
                file = file.set(setting.getKey(), setting.getValue().isEmpty() ? null : setting.getValue());
            }
            file = scopes == null
                    ? file
                    : file.scopes(scopes.stream()
                            .flatMap(Pattern.compile("\\s+")::splitAsStream)
                            .toArray(String[]::new));
            file = webhookSecret == null
                    ? file
                    : file.webhookSecret(Secret.of(webhookSecret.reveal().strip()));
            return standIn == null ? file : file.standIn(standIn);
        }

        private ConnectorFile withClient(ConnectorFile file) {
            if (clientId == null && clientSecret == null) {
                return file;
            }
            String secret = clientSecret == null ? null : clientSecret.reveal();
            return file.client(
                    required(file, "client-id", clientId), Secret.of(required(file, "client-secret", secret)));
        }

        /** Boot binds a placeholder that it cannot resolve as it stands, and the provider would refuse it much later. */
        private static String required(ConnectorFile file, String property, @Nullable String value) {
            if (value == null || value.isBlank() || value.matches("\\$\\{.*}")) {
                throw new ConnectorException(
                        ErrorCode.CONNECTOR_BUILD_INVALID,
                        "patchbay.providers." + file.key() + "." + property
                                + " is missing, empty, or names a variable that is not set."
                                + " Give both client-id and client-secret.");
            }
            return value.strip();
        }
    }
}
