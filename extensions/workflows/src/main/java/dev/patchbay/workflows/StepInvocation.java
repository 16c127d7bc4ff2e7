package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ACTION_OUTPUT_INVALID;
import static java.util.Objects.requireNonNull;

import dev.patchbay.connection.State;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.workflows.internal.json.StoredJson;
import dev.patchbay.workflows.internal.store.StateNames;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What an {@link StepAttempt} of a step does: its code between the cache's read and write, or its fallback. */
record StepInvocation<P>(
        ClaimedRun<P> run,
        StepSpec<P> spec,
        AttemptContext<P> context,
        @Nullable Failure toRecover) implements Callable<AttemptResult> {
    private static final Logger LOG = LoggerFactory.getLogger(StepInvocation.class);

    static <P> StepInvocation<P> of(ClaimedRun<P> run, StepInstance<P> step, StepRecord record) {
        int attempt = Math.max(1, record.attempts);
        AttemptContext<P> context = new AttemptContext<>(run, step.spec(), step.rounds(), step.path(), attempt);
        return new StepInvocation<>(run, step.spec(), context, record.recovering ? record.failure : null);
    }

    @Override
    public AttemptResult call() throws Exception {
        if (toRecover != null && spec.fallback != null) {
            return new AttemptResult.Returned(stored(spec.fallback.recover(context, toRecover)), false);
        } else if (spec.kind == StepKind.SLEEP) {
            return new AttemptResult.Sleeps((Instant) requireNonNull(spec.code.run(context)));
        } else if (spec.kind == StepKind.WAIT) {
            return new AttemptResult.Awaits(Optional.ofNullable((String) spec.code.run(context)));
        }
        return spec.cache == null
                ? new AttemptResult.Returned(stored(spec.code.run(context)), false)
                : cached(spec.cache);
    }

    private AttemptResult cached(StepSpec.Cache<P> cache) throws Exception {
        State state = run.store().state();
        String key = requireNonNull(cache.key().apply(context), "The cache key is null");
        String name = StateNames.cache(run.workflow().name(), spec.name, spec.target, context.account(), key);
        Optional<StoredJson> hit = state.get(name, StoredJson.class).filter(spec.codec::fits);
        if (hit.isPresent()) {
            return new AttemptResult.Returned(hit.get(), true);
        }
        StoredJson output = stored(spec.code.run(context));
        try {
            state.set(name, output, cache.ttl());
        } catch (ConnectorException e) {
            LOG.warn("The output of step {} was not cached", spec.name, e);
        }
        return new AttemptResult.Returned(output, false);
    }

    private StoredJson stored(@Nullable Object output) {
        return spec.codec.write(output, CONNECTOR_ACTION_OUTPUT_INVALID, "The output of step " + spec.name);
    }
}
