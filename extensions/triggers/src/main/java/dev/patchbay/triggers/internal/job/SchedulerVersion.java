package dev.patchbay.triggers.internal.job;

import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;

import com.github.kagkarlsson.scheduler.SchedulerBuilder;
import dev.patchbay.error.ConnectorException;
import java.util.Arrays;

/** Refuses a db-scheduler that is too old, which a host's own dependency can put in the place of ours. */
final class SchedulerVersion {
    private SchedulerVersion() {}

    /** It looks for the newest method that we call, because a repackaged jar does not tell its version. */
    static void check() {
        if (Arrays.stream(SchedulerBuilder.class.getMethods())
                .noneMatch(method -> method.getName().equals("clock"))) {
            throw new ConnectorException(
                    CONNECTOR_BUILD_INVALID,
                    "The db-scheduler on the class path is too old for triggers. Use"
                            + " com.github.kagkarlsson:db-scheduler 16.2.0 or later.");
        }
    }
}
