package dev.patchbay.openapi;

import dev.patchbay.Api;
import dev.patchbay.Auth;
import dev.patchbay.Connector;
import dev.patchbay.action.Hint;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ByteSource;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import tools.jackson.databind.JsonNode;

/**
 * A connector made from an OpenAPI 3 or Swagger 2.0 document, in JSON or YAML, with what could not be made.
 *
 * <p>Each operation is an action. Its input is an object with a field for each parameter and {@code body} for the body,
 * and is validated. Its output is the reply's body, whatever the document says of it. The config holds the server
 * variables and the credentials.
 *
 * <p>The document decides which hosts get tenants' credentials, so read one only from a source that you trust with them.
 */
public final class OpenApiConnector {
    private static final Logger LOG = LoggerFactory.getLogger(OpenApiConnector.class);

    private final Connector<JsonNode> connector;
    private final List<Unsupported> unsupported;
    private final List<String> warnings;

    /**
     * An operation that has no action.
     *
     * @param name what the action would be called
     * @param method {@code *} where the whole path could not be read
     */
    public record Unsupported(String name, String method, String path, String reason) {
        @Override
        public String toString() {
            return name + " (" + Faults.quote(method + " " + path) + "): " + reason;
        }
    }

    /** Fetches what a reference names. It must refuse, with an {@link IOException}, each address that it does not trust. */
    @FunctionalInterface
    public interface ReferenceLoader {
        /** The address is relative where the reference is, and the document has no path. */
        InputStream open(URI address) throws IOException;
    }

    private OpenApiConnector(Connector<JsonNode> connector, List<Unsupported> unsupported, List<String> warnings) {
        this.connector = connector;
        this.unsupported = List.copyOf(unsupported);
        this.warnings = warnings;
    }

    /** The file is read at {@link Builder#build}. */
    public static Builder builder(String key, Path document) {
        return new Builder(key, document, () -> Files.newInputStream(document));
    }

    /** For a document that is no file, such as a resource or an upload. */
    public static Builder builder(String key, ByteSource document) {
        return new Builder(key, null, document);
    }

    /** Reads a config field for a way to sign in, as in {@code Auth.bearer(secret("token"))}. */
    public static Function<JsonNode, @Nullable Secret> secret(String field) {
        return config ->
                config.path(field).isString() ? Secret.of(config.get(field).asString()) : null;
    }

    public Connector<JsonNode> connector() {
        return connector;
    }

    /** Each operation that passed the filters is either an action or listed here. */
    public List<Unsupported> unsupported() {
        return unsupported;
    }

    /**
     * What else was passed over or read in a way that may surprise, such as a pattern that is not checked. These texts and
     * the reasons of {@link #unsupported} are for people, and their wording may change.
     */
    public List<String> warnings() {
        return warnings;
    }

    /** Everything is optional. Not thread-safe. Each {@link #build} or {@link #load} reads the document again. */
    public static final class Builder {
        private final String key;
        private final @Nullable Path path;
        private final ByteSource content;
        private final Options options = new Options();

        private Builder(String key, @Nullable Path path, ByteSource content) {
            this.key = key;
            this.path = path;
            this.content = content;
        }

        /**
         * Replaces every server in the document, with its path, also those of single operations. Each {@code
         * {placeholder}} becomes a config field.
         */
        public Builder baseUrl(String url) {
            options.baseUrl = once(options.baseUrl, url, "baseUrl");
            return this;
        }

        /**
         * Adds a way to sign in, for every operation and in place of all of the document's. The config fields that it
         * reads are declared with {@link #secretField} and {@link #field}.
         */
        public Builder auth(Auth<? super JsonNode> method) {
            options.auths.add(method);
            return this;
        }

        /** Adds a text to the config. Naming {@code username} says that the user name of HTTP Basic is no secret. */
        public Builder field(String name) {
            options.configFields.putIfAbsent(name, false);
            return this;
        }

        /** Adds a text to the config that is encrypted and masked, or makes a field that it has anyway such a one. */
        public Builder secretField(String name) {
            options.configFields.put(name, true);
            return this;
        }

        /** Takes a path, query, header or cookie parameter out of every input, and fills it from a config field. */
        public Builder parameterFromConfig(String parameter, String field) {
            options.parametersFromConfig.put(parameter, field);
            return this;
        }

        /** The application's client for the document's authorization code flow. Without one, tenants bring their own. */
        public Builder oauthClient(String id, Secret secret) {
            options.oauthClient = once(options.oauthClient, Map.entry(id, secret), "oauthClient");
            return this;
        }

        /** The OAuth scopes to ask for, in place of those that the chosen operations name. */
        public Builder scopes(String... scopes) {
            options.scopes = once(options.scopes, List.of(scopes), "scopes");
            return this;
        }

        /** Keeps the operations with one of these tags, and those that {@link #include} names. */
        public Builder includeTags(String... tags) {
            Stream.of(tags).forEach(tag -> options.selection.addTag(tag, true));
            return this;
        }

        /** Leaves out the operations with one of these tags, even if they are included. */
        public Builder excludeTags(String... tags) {
            Stream.of(tags).forEach(tag -> options.selection.addTag(tag, false));
            return this;
        }

        /** Keeps the operations with one of these action names or operation ids. {@code *} stands for any text. */
        public Builder include(String... names) {
            Stream.of(names).forEach(name -> options.selection.addName(name, true));
            return this;
        }

        /** Leaves out the operations with one of these names, even if they are included. */
        public Builder exclude(String... names) {
            Stream.of(names).forEach(name -> options.selection.addName(name, false));
            return this;
        }

        /**
         * Replaces the hints that actions have from their method, as for a POST that deletes. Retries go by them.
         *
         * @param name as for {@link #include}; where several match an action, the last one counts
         */
        public Builder hints(String name, Hint... hints) {
            options.hints.remove(name);
            options.hints.put(name, List.of(hints));
            return this;
        }

        /**
         * Sends these actions' input without validating it, for where the document refuses what the API accepts.
         *
         * @param names as for {@link #include}
         */
        public Builder uncheckedInput(String... names) {
            options.unchecked.addAll(List.of(names));
            return this;
        }

        /** Follows references to the files in and below a folder. A link that leads out of it is not followed. */
        public Builder followReferencesIn(Path folder) {
            options.referenceFolders.add(folder);
            return this;
        }

        /** Follows references to anything but a file. Patchbay itself fetches none. */
        public Builder followReferencesWith(ReferenceLoader loader) {
            options.referenceLoader = once(options.referenceLoader, loader, "followReferencesWith");
            return this;
        }

        /** The limit for the document and the files that it refers to, together; 64 MB by default. */
        public Builder maxBytes(int bytes) {
            if (bytes <= 0) {
                throw Faults.invalid("The option maxBytes is " + bytes + ". Use 1 or more.");
            }
            options.maxBytes = bytes;
            return this;
        }

        /** Adds what a document cannot say of an API, such as its rate limit or how it reports failures. */
        public Builder api(Consumer<Api.Builder> change) {
            options.api = options.api.andThen(change);
            return this;
        }

        /** Adds to the connector before it is built, such as a webhook, a validate hook or more actions. */
        public Builder with(Consumer<Connector.Builder<JsonNode>> change) {
            options.connector = options.connector.andThen(change);
            return this;
        }

        /**
         * As {@link #load}, but logs what that reports, and fails if no operation is supported. The connector's metadata
         * has the reason for each that is not, as {@code openapi.unsupported.<name>}.
         *
         * @throws ConnectorException as {@link #load} does, and {@code CONNECTOR_BUILD_INVALID} if no operation is supported
         */
        public Connector<JsonNode> build() {
            OpenApiConnector loaded = load();
            if (loaded.connector.actions().isEmpty() && !loaded.unsupported.isEmpty()) {
                throw Faults.invalid("No operation of connector " + key + " is supported. The first is "
                        + loaded.unsupported.get(0));
            }
            loaded.unsupported.forEach(operation -> LOG.warn("Connector {} lacks the operation {}", key, operation));
            loaded.warnings.forEach(warning -> LOG.warn("Connector {}: {}", key, warning));
            return loaded.connector;
        }

        /**
         * Reads the document.
         *
         * @throws ConnectorException {@code CONNECTOR_PAYLOAD_TOO_LARGE} if it is past a limit, and {@code
         *     CONNECTOR_BUILD_INVALID} if it cannot be read, or an option applies to nothing in it
         */
        public OpenApiConnector load() {
            Document document = new Document(new Sources(path, content, options));
            Assembly assembly = new Assembly(document, options);
            Connector<JsonNode> connector = assembly.connector(key);
            return new OpenApiConnector(connector, assembly.unsupported, document.warnings());
        }

        private static <T> T once(@Nullable T current, T value, String option) {
            if (current != null) {
                throw Faults.invalid("The option " + option + " is set twice. Keep one.");
            }
            return value;
        }
    }
}
