package dev.patchbay.internal.store;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.internal.Waiting;
import dev.patchbay.internal.Waiting.Deadline;
import dev.patchbay.retry.Backoff;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Repeats a conditional write that lost a race. */
public final class Contention {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Backoff BACKOFF = Backoff.doubling(Duration.ofMillis(1), Duration.ofMillis(50));

    private Contention() {}

    /** One try. */
    public interface Round<T> {
        /** Returns null if another writer was first. */
        @Nullable
        T attempt();
    }

    public static <T> T retry(Round<T> round) {
        Deadline deadline = Deadline.in(PATIENCE);
        for (int lost = 0; !deadline.passed(); lost++) {
            T result = round.attempt();
            if (result != null) {
                return result;
            }
            Waiting.pause(BACKOFF.after(lost + 1));
        }
        throw new ConnectorException(
                ErrorCode.CONNECTOR_CONFLICT, "Other writers kept changing the same data. Try again.");
    }
}
