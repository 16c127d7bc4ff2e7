package dev.patchbay.internal.definition;

import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.Text;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The connectors that a manager knows. They may change while it runs. */
public final class ConnectorRegistry {
    private final Map<String, ConnectorSpec<?>> specs = new ConcurrentHashMap<>();
    private final Set<String> secretFields;

    public ConnectorRegistry(Set<String> secretFields) {
        this.secretFields = secretFields;
    }

    public void add(ConnectorSpec<?> spec) {
        if (specs.putIfAbsent(spec.key(), spec.withSecretFields(secretFields)) != null) {
            throw Require.wrongDefinition("A connector with the key " + spec.key()
                    + " is registered already. Use another key, or replace it.");
        }
    }

    public void replace(ConnectorSpec<?> spec) {
        if (specs.replace(spec.key(), spec.withSecretFields(secretFields)) == null) {
            throw notFound(spec.key());
        }
    }

    public void remove(String key) {
        if (specs.remove(key) == null) {
            throw notFound(key);
        }
    }

    public Optional<ConnectorSpec<?>> find(String key) {
        return Optional.ofNullable(specs.get(key));
    }

    public ConnectorSpec<?> get(String key) {
        ConnectorSpec<?> spec = specs.get(key);
        if (spec == null) {
            throw notFound(key);
        }
        return spec;
    }

    /** The definition now registered under the same key, which may have replaced {@code known}. */
    @SuppressWarnings("unchecked") // The config types are compared.
    public <C> ConnectorSpec<C> current(ConnectorSpec<C> known) {
        ConnectorSpec<?> spec = get(known.key());
        if (spec.config().type() != known.config().type()) {
            throw new ConnectorException(
                    CONNECTOR_NOT_FOUND,
                    "The connector registered as " + known.key() + " has another config type. Pass that connector.");
        }
        return (ConnectorSpec<C>) spec;
    }

    /** In the order of their keys. */
    public List<ConnectorSpec<?>> all() {
        return specs.entrySet().stream()
                .sorted(Map.Entry.comparingByKey())
                .<ConnectorSpec<?>>map(Map.Entry::getValue)
                .toList();
    }

    private ConnectorException notFound(String key) {
        String known = all().stream().map(ConnectorSpec::key).toList().toString();
        return new ConnectorException(
                CONNECTOR_NOT_FOUND,
                "No connector is registered as " + Text.quote(key) + ". There are " + Text.oneLine(known, 400) + ".");
    }
}
