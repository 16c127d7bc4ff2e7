package dev.patchbay.adapters.jdbc.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A WHERE clause with {@code ?} for its arguments, in SQL or HQL. */
public final class Conditions {
    private final List<String> terms = new ArrayList<>();
    private final List<Object> arguments = new ArrayList<>();

    /** Adds a comparison such as {@code "id >"}, unless the argument is null. */
    public Conditions and(String comparison, @Nullable Object argument) {
        return argument == null ? this : andAll(comparison + " ?", List.of(argument));
    }

    /** Adds a whole condition, with an argument for each of its placeholders. */
    public Conditions andAll(String condition, List<?> values) {
        terms.add(condition);
        arguments.addAll(values);
        return this;
    }

    /** Adds other conditions in a form for which no planner uses an index, and which it expects most rows to meet. */
    public Conditions andWithoutIndex(Conditions others) {
        return others.terms.isEmpty()
                ? this
                : andAll(
                        "CASE WHEN " + String.join(" AND ", others.terms) + " THEN 1 ELSE 0 END <> 0",
                        others.arguments);
    }

    public String clause() {
        return terms.isEmpty() ? "" : " WHERE " + String.join(" AND ", terms);
    }

    /** The clause's arguments, and then those of the rest of the statement. */
    public Object[] arguments(Object... more) {
        List<Object> all = new ArrayList<>(arguments);
        all.addAll(List.of(more));
        return all.toArray();
    }

    /** The arguments of the statement's start, and then those of the clause. */
    public Object[] argumentsAfter(@Nullable Object... first) {
        List<@Nullable Object> all = new ArrayList<>(Arrays.asList(first));
        all.addAll(arguments);
        return all.toArray();
    }
}
