package dev.patchbay.benchmarks;

import dev.patchbay.testsupport.TestDatabase;
import java.sql.SQLException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A new 2 KB event is verified, stored and acknowledged, while the runtime delivers the earlier ones. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields up.
public class IngestBenchmark {
    private static final int WARM_UP_ROUNDS = 8000;

    /** Patchbay on "jdbc" or "jpa"; or "insert", a committed INSERT that nothing reads. */
    @Param("jdbc")
    public String queue;

    private final AtomicInteger ids = new AtomicInteger();
    private final Semaphore handled = new Semaphore(0);
    private TestDatabase database;
    private EventQueue events;

    @Setup
    public void start() throws SQLException {
        database = Fixtures.database();
        DataSource pool = Fixtures.pool(database);
        events = queue.equals("insert")
                ? new SkipLockedQueue(database, pool, Fixtures.event(2), 0, () -> {})
                : new Shops(queue, pool, Fixtures.event(2), handled::release);
        // On one thread, because eight leave the JIT compiler so little of a small machine that it needs minutes.
        for (int round = 0; round < WARM_UP_ROUNDS; round++) {
            acknowledge();
        }
    }

    /** Proves that every event that was acknowledged is delivered. */
    @TearDown
    public void awaitDelivery() throws InterruptedException {
        boolean delivered = queue.equals("insert") || handled.tryAcquire(ids.get(), 5, TimeUnit.MINUTES);
        events.close();
        database.close();
        if (!delivered) {
            throw new IllegalStateException("Of " + ids + " events, " + handled.availablePermits() + " were handled");
        }
    }

    @Benchmark
    public void acknowledge() throws SQLException {
        events.send(ids.incrementAndGet());
    }
}
