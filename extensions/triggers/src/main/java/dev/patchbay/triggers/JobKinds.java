package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;

import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.triggers.internal.job.JobKey;
import dev.patchbay.triggers.internal.job.JobRunner;
import dev.patchbay.triggers.internal.job.Worker;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The kinds of job that other modules have registered. */
final class JobKinds implements Worker {
    static final String WORKER = "job";
    private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,99}");

    private record Run(Tenant tenant, String id, JobRunner runner) implements Job {
        @Override
        public boolean stopping() {
            return runner.stopping();
        }
    }

    private final Map<String, Job.Handler> handlers = new ConcurrentHashMap<>();
    private final JobRunner runner;

    JobKinds(JobRunner runner) {
        this.runner = runner;
    }

    Jobs register(String kind, Job.Handler handler) {
        if (!NAME.matcher(kind).matches()) {
            throw new ConnectorException(
                    CONNECTOR_BUILD_INVALID,
                    "The job kind is not usable. Use 1 to 100 letters, digits, '_', '.' or '-'.");
        } else if (handlers.putIfAbsent(kind, handler) != null) {
            throw new ConnectorException(
                    CONNECTOR_BUILD_INVALID, "The job kind " + kind + " is registered twice. Keep one.");
        }
        runner.fetchNow();
        return new Jobs(runner, kind);
    }

    @Override
    public Stream<String> topics() {
        return handlers.keySet().stream();
    }

    @Override
    public long competingTopics() {
        return handlers.size();
    }

    @Override
    public Next run(JobKey job) throws Exception {
        return Objects.requireNonNull(handlers.get(job.topic()))
                .run(new Run(job.tenant(), job.id(), runner))
                .map(Next::at)
                .orElse(Next.DONE);
    }
}
