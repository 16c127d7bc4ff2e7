package dev.patchbay.benchmarks;

import dev.patchbay.ConnectorManager;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.testsupport.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Puts the connections of 20,000 tenants, each with three secrets, under a new key. No tenant's key is cached yet. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields up.
public class ReencryptBenchmark {
    private static final int ROWS = 20_000;

    @Param("jdbc")
    public String adapter;

    private TestDatabase database;
    private StorageAdapter storage;
    private ConnectorManager manager;
    private String secret = Fixtures.SECRET;

    @Setup
    public void fill() throws SQLException {
        database = Fixtures.database();
        Fixtures.fill(database.dataSource(), ScaleBenchmark.SHOP, ROWS, ScaleBenchmark::connect);
        storage = Fixtures.adapter(adapter, database.dataSource());
    }

    @Setup(Level.Iteration)
    public void changeKey() {
        database.execute("VACUUM patchbay_connection");
        Keyring old = Keyring.fromSecret(secret);
        secret += "+";
        manager = Fixtures.manager(
                        storage, ScaleBenchmark.SHOP, Keyring.fromSecret(secret).alsoReading(old))
                .build();
    }

    @TearDown
    public void drop() {
        database.close();
    }

    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void ours() {
        requireAll(manager.maintenance().reencrypt().rewritten());
    }

    /** Reads the same pages, and writes each back in one batch and one commit. */
    @Benchmark
    @OperationsPerInvocation(ROWS)
    public void readAndUpdate() throws SQLException {
        long updated = 0;
        try (Connection sql = database.dataSource().getConnection();
                PreparedStatement page = sql.prepareStatement(
                        "SELECT id, version, data FROM patchbay_connection WHERE id > ? ORDER BY id LIMIT 500");
                PreparedStatement update = sql.prepareStatement(
                        "UPDATE patchbay_connection SET data = ?, version = version + 1 WHERE id = ? AND version = ?")) {
            sql.setAutoCommit(false);
            String last = "";
            for (int rows = -1; rows != 0; updated += rows) {
                page.setString(1, last);
                try (ResultSet row = page.executeQuery()) {
                    while (row.next()) {
                        last = row.getString(1);
                        update.setString(1, row.getString(3));
                        update.setString(2, last);
                        update.setLong(3, row.getLong(2));
                        update.addBatch();
                    }
                }
                rows = update.executeBatch().length;
                sql.commit();
            }
        }
        requireAll(updated);
    }

    private static void requireAll(long rewritten) {
        if (rewritten != ROWS) {
            throw new IllegalStateException("Only " + rewritten + " rows were rewritten");
        }
    }
}
