package dev.patchbay.benchmarks;

import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import javax.sql.DataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** Eight senders send 5,000 events of 1 KB. The time runs from the first send until the last event's handler is done. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields up.
public class EventsBenchmark {
    private static final int EVENTS = 5000;
    private static final int SENDERS = 8;

    /** Patchbay on "jdbc" or "jpa"; or "db-scheduler" or "skip-locked". */
    @Param("jdbc")
    public String queue;

    private final AtomicLong ids = new AtomicLong();
    private final Semaphore handled = new Semaphore(0);
    private final ExecutorService senders = Executors.newFixedThreadPool(SENDERS);
    private TestDatabase database;
    private EventQueue events;

    /** Counts in a run of its own, because counting takes time. */
    static double statementsPerEvent(String queue) throws Exception {
        EventsBenchmark run = new EventsBenchmark();
        run.queue = queue;
        run.database = Fixtures.database();
        CountingDataSource counted = new CountingDataSource(Fixtures.pool(run.database));
        try {
            run.start(counted.dataSource());
            counted.reset();
            run.sendAndHandle();
        } finally {
            run.stop();
        }
        return counted.statements().size() / (double) EVENTS;
    }

    @Setup
    public void start() {
        database = Fixtures.database();
        start(Fixtures.pool(database));
    }

    private void start(DataSource pool) {
        String body = Fixtures.event(1);
        events = switch (queue) {
            case "db-scheduler" -> new SchedulerQueue(database, pool, body, handled::release);
            case "skip-locked" -> new SkipLockedQueue(database, pool, body, EventQueue.WORKERS, handled::release);
            default -> new Shops(queue, pool, body, handled::release);
        };
    }

    @TearDown
    public void stop() {
        senders.shutdownNow();
        events.close();
        database.close();
        if (handled.availablePermits() > 0) {
            throw new IllegalStateException(handled.availablePermits() + " events were handled twice");
        }
    }

    @Benchmark
    @OperationsPerInvocation(EVENTS)
    public void sendAndHandle() throws Exception {
        Callable<Boolean> sender = () -> {
            for (int sent = 0; sent < EVENTS / SENDERS; sent++) {
                events.send(ids.incrementAndGet());
            }
            return true;
        };
        for (Future<Boolean> done : senders.invokeAll(Collections.nCopies(SENDERS, sender))) {
            done.get();
        }
        if (!handled.tryAcquire(EVENTS, 5, TimeUnit.MINUTES)) {
            throw new IllegalStateException("Only " + handled.availablePermits() + " events were handled");
        }
    }
}
