package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;

/**
 * Picks and orders connections so that the right index is used. The components are an adapter's names for the columns or
 * attributes; {@code id}, {@code version} and {@code status} have the same name in both.
 */
public record ConnectionConditions(
        String scope, String identity, String connector, String account, String providerAccountId) {
    public Conditions matching(ConnectionQuery query) {
        Conditions filters = new Conditions()
                .and(connector + " =", query.connector())
                .and("status =", query.status() == null ? null : query.status().name())
                .and(providerAccountId + " =", query.providerAccountId());
        return query.tenant() == null ? filters : of(query.tenant()).andWithoutIndex(filters);
    }

    /** Finds the row by its id, and checks the rest. */
    public Conditions atVersion(StoredConnection connection, long version) {
        ConnectionKey key = connection.key();
        return new Conditions()
                .and("id =", connection.id())
                .and("version =", version)
                .andWithoutIndex(
                        of(key.tenant()).and(connector + " =", key.connector()).and(account + " =", key.account()));
    }

    public String order(ConnectionIndex index) {
        return switch (index) {
            case BY_TENANT -> scope + ", " + identity + ", id";
            case BY_PROVIDER_ACCOUNT -> connector + ", " + providerAccountId + ", id";
            case BY_CONNECTOR -> connector + ", id";
            case BY_STATUS -> "status, id";
            case BY_ID -> "id";
        };
    }

    private Conditions of(Tenant tenant) {
        return new Conditions().and(scope + " =", tenant.scope()).and(identity + " =", tenant.identity());
    }
}
