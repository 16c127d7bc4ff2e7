package dev.patchbay.adapters.jdbc.internal;

import java.sql.SQLException;

/** Undoes a change to a connection. As a resource, its own failure never hides the one that came first. */
interface Restore extends AutoCloseable {
    @Override
    void close() throws SQLException;
}
