package dev.patchbay.internal.definition;

import dev.patchbay.action.Hint;
import dev.patchbay.connection.Handler;
import dev.patchbay.schema.Schema;
import java.util.List;
import java.util.Set;

/** The definition behind a public {@code Action}. */
public record ActionSpec<C, I, O>(
        String name,
        String description,
        String instructions,
        Set<Hint> hints,
        List<String> requiredScopes,
        Class<C> configType,
        Schema<I> input,
        Schema<O> output,
        Handler<C, I, O> handler) {}
