package dev.patchbay.workflows;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.JsonInclude;
import dev.patchbay.workflows.internal.json.StoredJson;
import dev.patchbay.workflows.internal.scheduling.ConnectionWaits;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/** One step of one run in the journal. The names of its fields are the stored format. */
@JsonAutoDetect(fieldVisibility = JsonAutoDetect.Visibility.NON_PRIVATE)
@JsonInclude(JsonInclude.Include.NON_NULL)
final class StepRecord {
    String path = "";
    String name = "";
    StepKind kind = StepKind.CODE;
    String target = "";
    StepRun.Status status = StepRun.Status.RUNNING;
    Instant startedAt = Instant.EPOCH;

    /** When the present pause or wait is over. */
    Instant until = Instant.EPOCH;

    /** How many steps the run had reached before. */
    int order;

    int attempts;

    /** How many attempts ended in a crash, a shutdown or an outage, and so did not count. */
    int cutOffs;

    /** The {@link RunRecord#round} in which it was last written. */
    int round;

    /** Whether the attempts are used up, so that the fallback runs next. */
    boolean recovering;

    /** The connection that the step waits for. */
    ConnectionWaits.@Nullable Account awaited;

    /** The id of the event that ended its wait. */
    @Nullable
    String signal;

    @Nullable
    Instant endedAt;

    @Nullable
    StoredJson output;

    @Nullable
    Failure failure;

    /** Whether the step is over for good, so that not even a retry of the run repeats it. */
    boolean finished() {
        return output != null || (status == StepRun.Status.FAILED && kind == StepKind.BACKGROUND);
    }

    /** Cuts the end to the millisecond, as jobs do. Otherwise the job would run a fraction too early, again and again. */
    void pause(StepRun.Status reason, Instant end) {
        status = reason;
        until = end.truncatedTo(ChronoUnit.MILLIS);
    }

    StepRun view(boolean runEnded) {
        boolean open = endedAt == null;
        boolean timed = status != StepRun.Status.RUNNING && status != StepRun.Status.AWAITING_CONNECTION;
        return new StepRun(
                path,
                kind,
                open && runEnded ? StepRun.Status.STOPPED : status,
                attempts,
                startedAt,
                open && timed && !runEnded ? until : null,
                endedAt,
                StoredJson.shown(output),
                failure);
    }
}
