package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_STEP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_TIMED_OUT;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.http.ApiException;
import dev.patchbay.retry.Backoff;
import dev.patchbay.workflows.internal.Require;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * How often a failed step is tried, and how long it pauses in between. Immutable.
 *
 * <p>By default a failure is tried again if the code threw, the attempt timed out, the provider answered 5xx or not
 * at all, or {@link ConnectorException#retryable()} says so. A provider's {@code Retry-After} lengthens the pause.
 * An exponential pause is shortened at random by up to a tenth, so that runs which failed together spread out.
 */
public final class Retry {
    private static final int MAX_ATTEMPTS = 1000;
    private static final Duration LONGEST_PAUSE = Duration.ofDays(1);
    private static final Set<ErrorCode> TEMPORARY =
            Set.of(CONNECTOR_WORKFLOW_STEP_FAILED, CONNECTOR_WORKFLOW_TIMED_OUT, CONNECTOR_ACTION_FAILED);

    private final int attempts;
    private final Backoff pauses;
    private final Predicate<ConnectorException> retries;

    private Retry(int attempts, Backoff pauses, Predicate<ConnectorException> retries) {
        this.attempts = Require.within(attempts, MAX_ATTEMPTS, "The number of attempts");
        this.pauses = pauses;
        this.retries = retries;
    }

    private static Retry of(int attempts, Duration first, Duration longest, double jitter) {
        Backoff pauses = Backoff.doubling(
                Require.positive(first, "The pause of a retry"),
                Require.positive(longest, "The longest pause of a retry"));
        return new Retry(attempts, pauses.withJitter(jitter), Retry::mayBeTemporary);
    }

    /** One attempt, for a step that must not take its workflow's policy. A step that is cut off still runs again. */
    public static Retry never() {
        return fixed(1, Duration.ofSeconds(1));
    }

    /**
     * The attempts include the first.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the attempts are not from 1 to 1000, or a pause is
     *     not from one millisecond to ten years
     */
    public static Retry fixed(int attempts, Duration pause) {
        return of(attempts, pause, pause, 0);
    }

    /**
     * The attempts include the first. Each pause is twice the one before, and grows to a day at most.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the attempts are not from 1 to 1000, or a pause is
     *     not from one millisecond to ten years
     */
    public static Retry exponential(int attempts, Duration firstPause) {
        return exponential(attempts, firstPause, Collections.max(List.of(firstPause, LONGEST_PAUSE)));
    }

    /**
     * The attempts include the first. Each pause is twice the one before, up to {@code longestPause}.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the attempts are not from 1 to 1000, or a pause is
     *     not from one millisecond to ten years
     */
    public static Retry exponential(int attempts, Duration firstPause, Duration longestPause) {
        if (longestPause.compareTo(firstPause) < 0) {
            throw Require.invalid("The longest pause of a retry is shorter than its first. Swap them.");
        }
        return of(attempts, firstPause, longestPause, 0.1);
    }

    /** Decides which failures are tried again, in place of the default. What a step's own code threw is the cause. */
    public Retry when(Predicate<ConnectorException> test) {
        return new Retry(attempts, pauses, test);
    }

    /** Returns nothing if there is to be no further attempt. */
    Optional<Duration> pauseAfter(int attempt, ConnectorException failure) {
        if (attempt >= attempts || !retries.test(failure)) {
            return Optional.empty();
        }
        Duration asked = Collections.min(List.of(failure.retryAfter().orElse(Duration.ZERO), LONGEST_PAUSE));
        return Optional.of(Collections.max(List.of(pauses.after(attempt), asked)));
    }

    private static boolean mayBeTemporary(ConnectorException failure) {
        return failure.retryable()
                || failure.code().retryable()
                || TEMPORARY.contains(failure.code())
                || (failure instanceof ApiException refusal && refusal.status() >= 500);
    }
}
