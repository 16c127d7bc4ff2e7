package dev.patchbay.internal;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** Pauses between attempts, and deadlines on the monotonic clock, which no skew or adjustment moves. */
public final class Waiting {
    private Waiting() {}

    /** A point in real time. */
    public record Deadline(long nanos) {
        public static Deadline in(Duration duration) {
            return new Deadline(System.nanoTime() + duration.toNanos());
        }

        public Duration remaining() {
            return Duration.ofNanos(Math.max(0, nanos - System.nanoTime()));
        }

        public boolean passed() {
            return remaining().isZero();
        }

        public boolean allows(Duration duration) {
            return remaining().compareTo(duration) > 0;
        }
    }

    public static void pause(Duration duration) {
        try {
            TimeUnit.NANOSECONDS.sleep(duration.toNanos());
        } catch (InterruptedException e) {
            throw interrupted();
        }
    }

    /** Sets the thread's interrupt flag again, and gives the exception to throw. */
    public static ConnectorException interrupted() {
        Thread.currentThread().interrupt();
        return new ConnectorException(ErrorCode.CONNECTOR_INTERRUPTED, "The thread was interrupted while it waited.");
    }
}
