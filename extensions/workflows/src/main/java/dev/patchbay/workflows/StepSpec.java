package dev.patchbay.workflows;

import static java.util.Objects.requireNonNull;

import dev.patchbay.Connector;
import dev.patchbay.workflows.internal.json.Codec;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A step's definition. It changes only until its {@link StepTree} is sealed. */
final class StepSpec<P> implements FlowElement<P> {
    static final String BODY = "";

    /** Gives the step's output; for a sleep its end, and for a wait its key. */
    @FunctionalInterface
    interface Body<P> {
        @Nullable
        Object run(AttemptContext<P> run) throws Exception;

        static <P> Body<P> of(StepTask<P> task) {
            return run -> {
                task.run(run);
                return null;
            };
        }
    }

    record Cache<P>(Function<RunContext<P>, String> key, Duration ttl) {}

    final String name;
    final StepKind kind;
    final Position position;
    final Codec<?> codec;
    final Body<P> code;

    /** A choice's branches by name, or a loop's {@link #BODY}. */
    final Map<String, StepGroup<P>> groups = new LinkedHashMap<>();

    /** The action that it calls, or the event that it waits for. */
    String target = "";

    /** The length of a sleep. */
    Duration pause = Duration.ZERO;

    /** The timeout of a wait. */
    Duration waitTimeout = Duration.ZERO;

    @Nullable
    Connector<?> connector;

    @Nullable
    Function<RunContext<P>, String> account;

    @Nullable
    Duration timeout;

    @Nullable
    Duration delay;

    @Nullable
    Retry retry;

    @Nullable
    Cache<P> cache;

    Step.@Nullable Fallback<P, ?> fallback;

    StepSpec(String name, StepKind kind, Position position, Codec<?> codec, Body<P> code) {
        this.name = name;
        this.kind = kind;
        this.position = position;
        this.codec = codec;
        this.code = code;
    }

    StepGroup<P> body() {
        return requireNonNull(groups.get(BODY));
    }

    /** Its name in the journal, for a reader in these rounds of the loops around it. */
    String path(List<Integer> rounds) {
        StringBuilder path = new StringBuilder(name);
        for (int loop = 0; loop < position.group().loops; loop++) {
            path.append('[').append(rounds.get(loop)).append(']');
        }
        return path.toString();
    }
}
