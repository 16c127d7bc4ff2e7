package dev.patchbay;

import dev.patchbay.action.Hint;
import dev.patchbay.connection.Handler;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.definition.ActionSpec;
import dev.patchbay.schema.Schema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Something that a connector can do for a tenant. Immutable.
 *
 * @param <C> the connector's config
 * @param <I> the input; {@code Void} for none
 * @param <O> the output; {@code Void} for none
 */
public final class Action<C, I, O> {
    final ActionSpec<C, I, O> spec;

    Action(ActionSpec<C, I, O> spec) {
        this.spec = spec;
    }

    /** The name has up to 128 letters, digits, '_', '.' or '-'. */
    public static <C, I, O> Builder<C, I, O> builder(String name, Class<C> config, Class<I> input, Class<O> output) {
        return builder(name, config, Schema.of(input), Schema.of(output));
    }

    /** For an input or output that is known only at run time. */
    public static <C, I, O> Builder<C, I, O> builder(String name, Class<C> config, Schema<I> input, Schema<O> output) {
        return new Builder<>(name, config, input, output);
    }

    public String name() {
        return spec.name();
    }

    public String description() {
        return spec.description();
    }

    public String instructions() {
        return spec.instructions();
    }

    public Set<Hint> hints() {
        return spec.hints();
    }

    public List<String> requiredScopes() {
        return spec.requiredScopes();
    }

    public Schema<I> input() {
        return spec.input();
    }

    public Schema<O> output() {
        return spec.output();
    }

    @Override
    public String toString() {
        return "Action[" + name() + "]";
    }

    /** Only the handler is required. */
    public static final class Builder<C, I, O> {
        private final String name;
        private final Class<C> config;
        private final Schema<I> input;
        private final Schema<O> output;
        private final Set<Hint> hints = EnumSet.noneOf(Hint.class);
        private final List<String> requiredScopes = new ArrayList<>();
        private String description = "";
        private String instructions = "";
        private @Nullable Handler<C, I, O> handler;

        private Builder(String name, Class<C> config, Schema<I> input, Schema<O> output) {
            this.name = name;
            this.config = config;
            this.input = input;
            this.output = output;
        }

        public Builder<C, I, O> description(String text) {
            this.description = text;
            return this;
        }

        /** Tells an AI agent when and how to use the action. */
        public Builder<C, I, O> instructions(String text) {
            this.instructions = text;
            return this;
        }

        public Builder<C, I, O> hints(Hint... more) {
            hints.addAll(List.of(more));
            return this;
        }

        /** A call fails before its handler if the connection's OAuth grant is known to lack one of these. */
        public Builder<C, I, O> requiredScopes(String... scopes) {
            requiredScopes.addAll(List.of(scopes));
            return this;
        }

        /** A {@code ConnectorException} that it throws keeps its code; anything else is {@code CONNECTOR_ACTION_FAILED}. */
        public Builder<C, I, O> handler(Handler<C, I, O> code) {
            this.handler = Require.once(handler, code, "handler of action " + name);
            return this;
        }

        /**
         * Checks the definition.
         *
         * @throws ConnectorException {@code CONNECTOR_BUILD_INVALID} if the name is malformed, the handler is missing,
         *     or the hints contradict each other
         */
        public Action<C, I, O> build() {
            Require.name(name, "The action name", 128);
            if (handler == null) {
                throw Require.wrongDefinition("Action " + name + " has no handler. Give it one with handler(...).");
            } else if (hints.contains(Hint.READ_ONLY) && hints.contains(Hint.DESTRUCTIVE)) {
                throw Require.wrongDefinition("Action " + name + " is both read-only and destructive. Keep one hint.");
            }
            return new Action<>(new ActionSpec<>(
                    name,
                    description,
                    instructions,
                    Collections.unmodifiableSet(EnumSet.copyOf(hints)),
                    List.copyOf(requiredScopes),
                    config,
                    input,
                    output,
                    handler));
        }
    }
}
