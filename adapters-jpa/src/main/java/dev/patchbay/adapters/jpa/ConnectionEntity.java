package dev.patchbay.adapters.jpa;

import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.StoredConnection;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A row of {@code patchbay_connection}, mapped in {@code entities.xml}. */
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields.
final class ConnectionEntity {
    String id;
    String scope;
    String identity;
    String connector;
    String account;
    long version;
    String status;

    @Nullable
    String webhookHash;

    @Nullable
    String providerAccountId;

    String data;
    long createdAt;
    long updatedAt;
    long writes;

    StoredConnection stored() {
        return new StoredConnection(
                id,
                new ConnectionKey(new Tenant(scope, identity), connector, account),
                version,
                Columns.status(status),
                webhookHash,
                providerAccountId,
                data,
                Instant.ofEpochMilli(createdAt),
                Instant.ofEpochMilli(updatedAt));
    }
}
