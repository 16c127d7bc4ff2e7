package dev.patchbay.syncs;

import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_SYNC_FAILED;

import dev.patchbay.connection.LastError;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.retry.Backoff;
import java.time.Duration;
import java.time.Instant;

/** Decides what a failed step means for its pass, and when the sync tries again. */
final class SyncFailures {
    private static final Duration FIRST_WAIT = Duration.ofSeconds(10);
    private static final Duration LONGEST_BACKOFF = Duration.ofHours(1);
    private static final Duration LONGEST_RETRY_AFTER = Duration.ofDays(1);

    /** Providers say in many ways that a cursor has expired. So one that is refused this often is given up. */
    private static final int REFUSALS_BEFORE_RESTART = 3;

    /** An outage or a rate limit gets this many tries, before it costs the pass or is shown as a failure. */
    private static final int PATIENT_TRIES = 10;

    private SyncFailures() {}

    /** Records the failure in the progress, and returns whether the sync has only now begun to fail. */
    static boolean record(SyncProgress progress, ConnectorException error, Duration interval, Instant now) {
        progress.failures++;
        boolean throttled = error.code() == CONNECTOR_RATE_LIMITED;
        Duration asked = error.retryAfter()
                .map(wait -> min(wait, LONGEST_RETRY_AFTER))
                .filter(wait -> wait.toMillis() > 0)
                .orElse(null);
        Duration backoff = Backoff.doubling(FIRST_WAIT, min(interval, LONGEST_BACKOFF))
                .after(progress.failures + progress.restarts);
        progress.throttledUntil = asked == null ? null : now.plusMillis(asked.toMillis());
        progress.retryAt = throttled && asked != null ? null : now.plusMillis(backoff.toMillis());
        if (throttled && progress.failures < PATIENT_TRIES) {
            return false;
        }
        if (!throttled && endsThePass(error, progress.failures)) {
            progress.pass = null;
            progress.passWanted = true;
            progress.restarts += progress.failures;
            progress.failures = 0;
        }
        boolean began = !progress.failing;
        progress.failing = true;
        progress.lastError = lastError(error, now);
        return began;
    }

    static LastError lastError(ConnectorException error, Instant now) {
        return new LastError(error.code(), String.valueOf(error.getMessage()), now);
    }

    /** Whether the provider answered 410, which says that a cursor or a checkpoint has expired. */
    static boolean isGone(ConnectorException error) {
        return error instanceof ApiException refusal && refusal.status() == 410;
    }

    private static boolean endsThePass(ConnectorException error, int failures) {
        if (error instanceof BatchHandlers.HandlerFailed) {
            return false;
        }
        boolean outage = error.code() != CONNECTOR_SYNC_FAILED && error.retryable();
        return error instanceof PagePosition.Endless
                || isGone(error)
                || failures >= (outage ? PATIENT_TRIES : REFUSALS_BEFORE_RESTART);
    }

    private static Duration min(Duration one, Duration other) {
        return one.compareTo(other) < 0 ? one : other;
    }
}
