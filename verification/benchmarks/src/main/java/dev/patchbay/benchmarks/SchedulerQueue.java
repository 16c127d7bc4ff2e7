package dev.patchbay.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.task.helper.OneTimeTask;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import dev.patchbay.testsupport.TestDatabase;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import javax.sql.DataSource;

/**
 * One db-scheduler task for each event, set for throughput: lock-and-fetch of up to 100 tasks at a time,
 * frequent polls in place of immediate execution, and the batch insert, which does not first look for the task.
 */
final class SchedulerQueue implements EventQueue {
    private final byte[] body;
    private final OneTimeTask<byte[]> task;
    private final Scheduler scheduler;

    SchedulerQueue(TestDatabase database, DataSource pool, String body, Runnable handler) {
        database.execute("""
                CREATE TABLE scheduled_tasks (
                    task_name TEXT NOT NULL, task_instance TEXT NOT NULL, task_data BYTEA,
                    execution_time TIMESTAMPTZ NOT NULL, picked BOOLEAN NOT NULL, picked_by TEXT,
                    last_success TIMESTAMPTZ, last_failure TIMESTAMPTZ, consecutive_failures INT,
                    last_heartbeat TIMESTAMPTZ, version BIGINT NOT NULL, priority SMALLINT,
                    PRIMARY KEY (task_name, task_instance));
                CREATE INDEX ON scheduled_tasks (execution_time);
                CREATE INDEX ON scheduled_tasks (last_heartbeat)""");
        this.body = body.getBytes(UTF_8);
        task = Tasks.oneTime("event", byte[].class).execute((instance, context) -> handler.run());
        scheduler = Scheduler.create(pool, task)
                .threads(WORKERS)
                .pollUsingLockAndFetch(1, 10)
                .pollingInterval(Duration.ofMillis(20))
                .build();
        scheduler.start();
    }

    @Override
    public void send(long id) {
        scheduler.scheduleBatch(List.of(task.instance(Long.toString(id), body)), Instant.now());
    }

    @Override
    public void close() {
        scheduler.stop();
    }
}
