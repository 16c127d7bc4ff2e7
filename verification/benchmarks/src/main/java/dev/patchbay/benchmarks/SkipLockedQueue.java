package dev.patchbay.benchmarks;

import dev.patchbay.testsupport.TestDatabase;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.sql.DataSource;

/** The queue that one would write by hand: a worker deletes the first free row, handles it, and then commits. */
final class SkipLockedQueue implements EventQueue {
    private static final String TAKE =
            "DELETE FROM inbox WHERE id = (SELECT id FROM inbox ORDER BY id LIMIT 1 FOR UPDATE SKIP LOCKED) RETURNING body";

    private final DataSource pool;
    private final String body;
    private final List<CompletableFuture<Void>> workers;
    private volatile boolean closed;

    SkipLockedQueue(TestDatabase database, DataSource pool, String body, int workerCount, Runnable handler) {
        database.execute("CREATE TABLE inbox (id BIGINT PRIMARY KEY, body TEXT NOT NULL)");
        this.pool = pool;
        this.body = body;
        workers = Stream.generate(
                        () -> CompletableFuture.runAsync(() -> work(handler), task -> new Thread(task).start()))
                .limit(workerCount)
                .toList();
    }

    @Override
    public void send(long id) throws SQLException {
        try (Connection sql = pool.getConnection();
                PreparedStatement insert = sql.prepareStatement("INSERT INTO inbox VALUES (?, ?)")) {
            insert.setLong(1, id);
            insert.setString(2, body);
            insert.executeUpdate();
        }
    }

    @Override
    public void close() {
        closed = true;
        workers.forEach(CompletableFuture::join);
    }

    private void work(Runnable handler) {
        try (Connection sql = pool.getConnection();
                PreparedStatement take = sql.prepareStatement(TAKE)) {
            sql.setAutoCommit(false);
            while (!closed) {
                boolean found;
                try (ResultSet row = take.executeQuery()) {
                    found = row.next();
                }
                if (found) {
                    handler.run();
                }
                sql.commit();
                if (!found) {
                    Thread.sleep(20);
                }
            }
        } catch (SQLException | InterruptedException e) {
            throw new IllegalStateException("A worker failed", e);
        }
    }
}
