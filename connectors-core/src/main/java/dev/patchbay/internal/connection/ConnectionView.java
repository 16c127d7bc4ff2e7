package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_FOUND;

import dev.patchbay.connection.Connection;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.LastError;
import dev.patchbay.connection.UserInfo;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.store.GrantInfo;
import dev.patchbay.internal.store.Row;
import dev.patchbay.schema.Schema;
import java.time.Instant;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** A row as users see it. Nothing is decrypted. */
public final class ConnectionView<C> implements Connection<C> {
    private final @Nullable ConnectorSpec<C> spec;
    private final Row row;

    public ConnectionView(@Nullable ConnectorSpec<C> spec, Row row) {
        this.spec = spec;
        this.row = row;
    }

    @Override
    public ConnectionKey key() {
        return row.key();
    }

    @Override
    public String id() {
        return row.id();
    }

    @Override
    public ConnectionStatus status() {
        return row.data().status();
    }

    @Override
    public C config() {
        if (spec == null) {
            throw new ConnectorException(
                    CONNECTOR_NOT_FOUND,
                    "Connector " + key().connector() + " is no longer registered. Read configJson instead.");
        }
        try {
            return Objects.requireNonNull(spec.config().readLeniently(configJson()));
        } catch (ConnectorException e) {
            throw ConnectorException.invalid(
                    CONNECTOR_DATA_UNREADABLE,
                    "The masked config of the " + key() + ", which configJson can still show,",
                    e.violations());
        }
    }

    /** Masked again by today's schema, in case a field has become a secret since it was stored. */
    @Override
    public JsonNode configJson() {
        JsonNode plain = row.data().config().plain().deepCopy();
        if (spec == null) {
            return plain;
        }
        try {
            return spec.config().write(spec.config().readLeniently(plain));
        } catch (ConnectorException unreadable) {
            return Schema.json(spec.config().jsonSchema()).write(plain);
        }
    }

    @Override
    public String authMethod() {
        return row.data().auth();
    }

    @Override
    public Optional<Set<String>> scopes() {
        return grant().map(GrantInfo::scopes).map(scopes -> Collections.unmodifiableSet(new LinkedHashSet<>(scopes)));
    }

    @Override
    public Optional<Instant> expiresAt() {
        return grant().map(GrantInfo::expiresAt);
    }

    private Optional<GrantInfo> grant() {
        return Optional.ofNullable(row.data().grant());
    }

    @Override
    public Optional<UserInfo> user() {
        return Optional.ofNullable(row.data().user());
    }

    @Override
    public Optional<String> providerAccountId() {
        return Optional.ofNullable(row.providerAccountId());
    }

    @Override
    public Optional<Instant> accountChangedAt() {
        return Optional.ofNullable(row.data().accountChangedAt());
    }

    @Override
    public Optional<LastError> lastError() {
        return Optional.ofNullable(row.data().health().lastError());
    }

    @Override
    public Instant createdAt() {
        return row.createdAt();
    }

    @Override
    public Instant updatedAt() {
        return row.updatedAt();
    }

    @Override
    public String toString() {
        return "Connection[" + key() + ", " + status() + "]";
    }
}
