package dev.patchbay.triggers.internal.job;

import com.github.kagkarlsson.scheduler.Scheduler;
import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import com.github.kagkarlsson.scheduler.jdbc.DefaultJdbcCustomization;
import com.github.kagkarlsson.scheduler.jdbc.JdbcTaskRepositoryContext;
import com.github.kagkarlsson.scheduler.serializer.Serializer;
import com.github.kagkarlsson.scheduler.task.Execution;
import com.github.kagkarlsson.scheduler.task.Task;
import com.github.kagkarlsson.scheduler.task.TaskInstance;
import com.github.kagkarlsson.scheduler.task.helper.Tasks;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** Fits db-scheduler to the job table. It sees all jobs as one task, and takes those that the dispatcher has chosen. */
final class DbScheduler {
    private DbScheduler() {}

    /** Both {@code run} and {@code recover} give the job back themselves. */
    static SchedulerBuilder builder(
            DataSource dataSource,
            Supplier<List<Dispatcher.Start>> chosen,
            Consumer<Dispatcher.Start> run,
            Consumer<Claim> recover) {
        Task<JobKey> task = Tasks.custom(JobTable.TASK, JobKey.class)
                .onFailure((failed, operations) -> recover.accept(claimOf(failed.getExecution())))
                .onDeadExecution((dead, operations) -> recover.accept(claimOf(dead.getExecution())))
                .execute((instance, context) -> {
                    Execution execution = context.getExecution();
                    run.accept(new Dispatcher.Start(claimOf(execution), execution.picked));
                    return (completed, operations) -> {};
                });
        return Scheduler.create(dataSource, task)
                .tableName(JobTable.NAME)
                .serializer(new KeySerializer())
                .jdbcCustomization(new Customization(chosen))
                // The dispatcher never chooses more jobs than there are free threads, so this limit must not bind.
                .pollUsingLockAndFetch(0, 4);
    }

    private static Claim claimOf(Execution execution) {
        return new Claim((JobKey) execution.taskInstance.getData(), execution.version);
    }

    private static final class KeySerializer implements Serializer {
        @Override
        public byte[] serialize(Object job) {
            return ((JobKey) job).toBytes();
        }

        @Override
        public <T> T deserialize(Class<T> type, byte[] stored) {
            return type.cast(JobKey.parse(stored));
        }
    }

    /** The table keeps times as milliseconds. */
    private static final class Customization extends DefaultJdbcCustomization {
        private final Supplier<List<Dispatcher.Start>> chosen;

        Customization(Supplier<List<Dispatcher.Start>> chosen) {
            super(false);
            this.chosen = chosen;
        }

        @Override
        public String getName() {
            return "Patchbay";
        }

        @Override
        public void setInstant(PreparedStatement statement, int index, @Nullable Instant time) throws SQLException {
            if (time == null) {
                statement.setNull(index, Types.BIGINT);
            } else {
                statement.setLong(index, time.toEpochMilli());
            }
        }

        @Override
        public @Nullable Instant getInstant(ResultSet row, String column) throws SQLException {
            long millis = row.getLong(column);
            return row.wasNull() ? null : Instant.ofEpochMilli(millis);
        }

        @Override
        public boolean supportsSingleStatementLockAndFetch() {
            return true;
        }

        /** Each job is picked on its own thread, so that the picks commit side by side. */
        @Override
        public List<Execution> lockAndFetchSingleStatement(
                JdbcTaskRepositoryContext context, Instant now, int limit, boolean byPriority) {
            return chosen.get().stream().map(start -> execution(start, now)).toList();
        }

        private static Execution execution(Dispatcher.Start start, Instant now) {
            JobKey job = start.claim().job();
            TaskInstance<JobKey> instance = new TaskInstance<>(JobTable.TASK, job.hash(), job);
            return new Execution(
                    now,
                    instance,
                    start.picked(),
                    null,
                    null,
                    null,
                    0,
                    now,
                    start.claim().version());
        }
    }
}
