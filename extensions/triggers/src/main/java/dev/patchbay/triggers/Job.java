package dev.patchbay.triggers;

import dev.patchbay.connection.Tenant;
import java.time.Instant;
import java.util.Optional;

/** One run of a job. See {@link Jobs}. */
public interface Job {
    Tenant tenant();

    String id();

    /** Whether this node is shutting down. Long work should then return soon, with a time to go on. */
    boolean stopping();

    /** Does the jobs of one kind. */
    @FunctionalInterface
    interface Handler {
        /**
         * Returns when to run again, or nothing if the job is done. If it throws, that is logged and the job runs again
         * within a second, doubling to five minutes, without end.
         */
        Optional<Instant> run(Job job) throws Exception;
    }
}
