package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_TIMED_OUT;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.Observation;
import dev.patchbay.workflows.internal.StepErrors;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One execution of a step's code, of its fallback, or of a hook, on a thread of its own so that it can time out. */
final class StepAttempt {
    private static final Logger LOG = LoggerFactory.getLogger(StepAttempt.class);

    /** How often a waiting thread looks at the clock. */
    static final long TICK_MILLIS = 50;

    private final ClaimedRun<?> run;
    private final FutureTask<Void> work;
    private final Duration timeout;
    private final Instant deadline;
    private final long startNanos = System.nanoTime();
    private volatile @Nullable AttemptResult result;

    StepAttempt(ClaimedRun<?> run, String step, Duration timeout, Callable<AttemptResult> code) {
        this.run = run;
        this.timeout = timeout;
        this.deadline = run.now().plus(timeout);
        this.work = new FutureTask<>(() -> result = observed(step, code), null);
    }

    /** Starts the code on another thread, which releases a permit of {@code ended} when it is done. */
    StepAttempt start(Executor threads, Semaphore ended) {
        threads.execute(() -> {
            work.run();
            ended.release();
            if (work.isCancelled()) {
                undoIfDeleted();
            }
        });
        return this;
    }

    /** Returns nothing while the code runs. Real time counts too, so that a test's stopped clock cannot hang a run. */
    Optional<AttemptResult> poll() {
        AttemptResult known = result;
        if (known != null || (run.now().isBefore(deadline) && System.nanoTime() - startNanos < timeout.toNanos())) {
            return Optional.ofNullable(known);
        }
        interrupt();
        return Optional.of(new AttemptResult.Threw(
                CONNECTOR_WORKFLOW_TIMED_OUT,
                "The step took longer than " + timeout + ". Raise its timeout, or let it retry."));
    }

    void interrupt() {
        work.cancel(true);
    }

    /** Code that ignores its interrupt may write after the run's job has ended. */
    private void undoIfDeleted() {
        // A pool lends no connection to a thread whose interrupt flag is set.
        Thread.interrupted();
        try {
            run.stored().undoIfDeleted();
        } catch (ConnectorException e) {
            LOG.debug("Run {} could not be looked up after an abandoned attempt", run.record().id, e);
        }
    }

    private AttemptResult observed(String step, Callable<AttemptResult> code) {
        RunRecord record = run.record();
        try (Observation span =
                record.observe(run.host(), "workflow.step", run.store().tenant())) {
            span.attribute("patchbay.workflow.step", step);
            try {
                return code.call();
            } catch (Throwable thrown) {
                ConnectorException bare = StepErrors.withoutMessage(thrown, "Step " + step + " of " + record.workflow);
                span.fail(bare);
                LOG.debug("An attempt failed in run {}", record.id, bare);
                return failure(thrown, bare.code());
            }
        }
    }

    /** The error keeps what was thrown as its cause, because {@link Retry#when} decides by that. */
    private AttemptResult failure(Throwable thrown, ErrorCode code) {
        // Core rethrows an error such as a stack overflow. Here it has only ended one attempt, so it is wrapped.
        Throwable maskable = thrown instanceof VirtualMachineError ? new ExecutionException(thrown) : thrown;
        ConnectorException masked = run.host().masked(maskable, code, "The step", run.secrets());
        String text = String.valueOf(masked.getMessage());
        return new AttemptResult.Threw(
                thrown instanceof ConnectorException ours ? ours : new ConnectorException(code, text, thrown), text);
    }
}
