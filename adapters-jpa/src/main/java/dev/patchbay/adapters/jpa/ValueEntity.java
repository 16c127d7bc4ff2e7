package dev.patchbay.adapters.jpa;

import dev.patchbay.adapters.jdbc.internal.Columns;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import java.io.Serializable;

/** A row of {@code patchbay_value}, mapped in {@code entities.xml}. */
@SuppressWarnings("NullAway.Init") // Hibernate sets the fields.
final class ValueEntity {
    record Key(String scope, String identity, String namespace, String name) implements Serializable {}

    String scope;
    String identity;
    String namespace;
    String name;
    String content;
    long expiresAt;
    long writes;

    StoredValue stored() {
        return new StoredValue(
                new ValueKey(new Tenant(scope, identity), namespace, name), content, Columns.expiry(expiresAt));
    }
}
