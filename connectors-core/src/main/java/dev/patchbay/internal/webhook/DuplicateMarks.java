package dev.patchbay.internal.webhook;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFLICT;

import dev.patchbay.connection.State;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.Waiting;
import dev.patchbay.retry.Backoff;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remembers which of a connection's events are handled, or being handled, across nodes. */
final class DuplicateMarks {
    private static final Logger LOG = LoggerFactory.getLogger(DuplicateMarks.class);
    private static final String DONE = "done";
    private static final Backoff POLLING = Backoff.doubling(Duration.ofMillis(5), Duration.ofMillis(200));
    // After this, the handler is taken to have died with its node.
    private static final Duration CLAIM = Duration.ofMinutes(5);
    private static final Duration WAIT_FOR_TWIN = Duration.ofSeconds(8);

    private final State marks;

    DuplicateMarks(State marks) {
        this.marks = marks;
    }

    /** Returns false, without running {@code handle}, for an event that is done. It is done once that returns true. */
    boolean once(@Nullable String eventId, Duration rememberFor, Supplier<Boolean> handle) {
        if (eventId == null) {
            var unused = handle.get();
            return true;
        }
        String name = Randoms.sha256(eventId);
        String claim = Randoms.token();
        if (!claim(name, claim)) {
            return false;
        }
        boolean done = false;
        try {
            done = handle.get();
            return true;
        } finally {
            settle(name, claim, done ? rememberFor : null);
        }
    }

    /** A duplicate gets no 2xx while its twin runs, since that may yet fail. */
    private boolean claim(String name, String claim) {
        Waiting.Deadline deadline = Waiting.Deadline.in(WAIT_FOR_TWIN);
        for (int round = 0; !deadline.passed(); round++) {
            if (marks.setIfAbsent(name, claim, CLAIM)) {
                return true;
            } else if (marks.get(name, String.class).filter(DONE::equals).isPresent()) {
                return false;
            }
            Waiting.pause(POLLING.after(round + 1));
        }
        throw ConnectorException.retryLater(
                CONNECTOR_CONFLICT,
                "This event is still being handled. Send it again after Retry-After.",
                Duration.ofSeconds(30));
    }

    private void settle(String name, String claim, @Nullable Duration rememberFor) {
        try {
            if (rememberFor == null) {
                marks.update(name, String.class, null, present -> claim.equals(present) ? null : present);
            } else {
                marks.set(name, DONE, rememberFor);
            }
        } catch (ConnectorException e) {
            LOG.warn("How a webhook event ended was not stored; a redelivery will be handled after {}", CLAIM, e);
        }
    }
}
