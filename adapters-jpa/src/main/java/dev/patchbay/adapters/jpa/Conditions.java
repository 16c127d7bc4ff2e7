package dev.patchbay.adapters.jpa;

import dev.patchbay.connection.Tenant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A WHERE clause and its arguments. */
final class Conditions {
    private final StringBuilder clause = new StringBuilder();
    private final List<Object> arguments = new ArrayList<>();

    static Conditions of(Tenant tenant) {
        return new Conditions().and("tenant_scope =", tenant.scope()).and("tenant_identity =", tenant.identity());
    }

    /** Adds a comparison such as {@code "id >"}, unless the argument is null. */
    Conditions and(String comparison, @Nullable Object argument) {
        if (argument != null) {
            andAll(comparison + " ?", List.of(argument));
        }
        return this;
    }

    /** Adds a whole condition, with an argument for each of its placeholders. */
    Conditions andAll(String condition, List<?> values) {
        clause.append(clause.isEmpty() ? " WHERE " : " AND ").append(condition);
        arguments.addAll(values);
        return this;
    }

    String clause() {
        return clause.toString();
    }

    Object[] arguments(Object... more) {
        List<Object> all = new ArrayList<>(arguments);
        all.addAll(List.of(more));
        return all.toArray();
    }

    Object[] argumentsAfter(@Nullable Object... first) {
        List<@Nullable Object> all = new ArrayList<>(Arrays.asList(first));
        all.addAll(arguments);
        return all.toArray();
    }
}
