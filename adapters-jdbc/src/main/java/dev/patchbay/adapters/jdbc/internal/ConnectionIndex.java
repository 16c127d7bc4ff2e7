package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.spi.ConnectionQuery;
import java.util.Locale;

/** The indexes that give connections in the order of their ids. H2 sorts all matches unless ORDER BY names a whole one. */
public enum ConnectionIndex {
    BY_TENANT,
    BY_PROVIDER_ACCOUNT,
    BY_CONNECTOR,
    BY_STATUS,
    BY_ID;

    public static ConnectionIndex bestFor(ConnectionQuery query) {
        if (query.tenant() != null) {
            return BY_TENANT;
        } else if (query.connector() != null) {
            return query.providerAccountId() == null ? BY_CONNECTOR : BY_PROVIDER_ACCOUNT;
        }
        return query.status() == null ? BY_ID : BY_STATUS;
    }

    public String nameInSchema() {
        return "patchbay_connection_" + name().toLowerCase(Locale.ROOT);
    }
}
