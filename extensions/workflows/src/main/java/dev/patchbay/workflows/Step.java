package dev.patchbay.workflows;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.workflows.internal.Require;
import dev.patchbay.workflows.internal.json.Codec;
import java.time.Duration;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A step while it is being laid out: its options, and the handle of its output. Each option can be set once, and none
 * after {@code build()}.
 *
 * @param <P> the workflow's payload
 * @param <T> the step's output
 */
public final class Step<P, T> implements Output<T> {
    /** Gives a step's output in place of its failure. It may throw anything, which fails the step after all. */
    @FunctionalInterface
    public interface Fallback<P, T> {
        T recover(StepContext<P> run, Failure failure) throws Exception;
    }

    final StepSpec<P> spec;
    final Codec<T> codec;
    private final StepTree<P> tree;

    Step(StepTree<P> tree, StepSpec<P> spec, Codec<T> codec) {
        this.tree = tree;
        this.spec = spec;
        this.codec = codec;
    }

    @Override
    public String name() {
        return spec.name;
    }

    /**
     * Limits each attempt. Past it, the attempt's thread is interrupted and its result ignored.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> timeout(Duration limit) {
        spec.timeout = option("timeout", spec.timeout, Require.positive(limit, "timeout"), !waits());
        return this;
    }

    /**
     * The pauses between attempts are durable, and hold no thread.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> retry(Retry policy) {
        spec.retry = option("retry", spec.retry, policy, !waits() && !spec.kind.pure());
        return this;
    }

    /**
     * Waits before the first attempt, durably and holding no thread.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> delay(Duration time) {
        spec.delay = option("delay", spec.delay, Require.positive(time, "delay"), !waits());
        return this;
    }

    /**
     * Reuses this step's output from any run of the same tenant that had the same key, for as long as {@code ttl}.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> cache(Function<RunContext<P>, String> key, Duration ttl) {
        StepSpec.Cache<P> cache = new StepSpec.Cache<>(key, Require.positive(ttl, "The ttl of a cache"));
        spec.cache = option("cache", spec.cache, cache, !waits() && spec.kind != StepKind.BACKGROUND);
        return this;
    }

    /**
     * Takes over when the last attempt has failed, or a wait has timed out. Its result is not cached.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice
     */
    public Step<P, T> onError(Fallback<P, ? extends T> fallback) {
        spec.fallback = option("onError", spec.fallback, fallback, true);
        return this;
    }

    /**
     * The account on which a connector's action is called. By default it is the one whose trigger or webhook started
     * the run, if that is of the same connector, and otherwise the default account.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> account(Function<RunContext<P>, String> name) {
        spec.account = option("account", spec.account, name, spec.connector != null);
        return this;
    }

    /**
     * Names the account on which a connector's action is called.
     *
     * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if it is set twice, or if this kind of step takes no
     *     such option
     */
    public Step<P, T> account(String name) {
        return account(run -> name);
    }

    private boolean waits() {
        return spec.kind == StepKind.WAIT;
    }

    private <V> V option(String option, @Nullable V present, V value, boolean fits) {
        tree.requireOpen();
        if (!fits) {
            throw Require.invalid("Step " + spec.name + " is of the kind " + spec.kind + ", which takes no " + option
                    + ". Remove it.");
        }
        return Require.once(present, value, option + " of step " + spec.name);
    }

    @Override
    public String toString() {
        return "Step[" + spec.name + "]";
    }
}
