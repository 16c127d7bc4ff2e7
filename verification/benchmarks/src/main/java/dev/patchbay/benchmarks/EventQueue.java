package dev.patchbay.benchmarks;

import java.sql.SQLException;

/** Stores events durably, and has ten workers run a handler for each. */
interface EventQueue extends AutoCloseable {
    int WORKERS = 10;

    /** Returns once the event is committed. */
    void send(long id) throws SQLException;

    @Override
    void close();
}
