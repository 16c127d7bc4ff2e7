package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.spi.ValueKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range of the value table's primary key, whose parts are scope, identity, namespace and name.
 *
 * @param fixed the leading parts, which must be equal
 * @param after the next part must be greater than this, unless it is null
 * @param from the next part must be at least this, unless it is null
 * @param before the next part must be less than this, unless it is null
 */
public record KeyRange(
        List<String> fixed,
        @Nullable String after,
        @Nullable String from,
        @Nullable String before) {
    public static List<String> parts(ValueKey key) {
        return List.of(key.tenant().scope(), key.tenant().identity(), key.namespace(), key.name());
    }

    public static KeyRange of(ValueKey key) {
        return new KeyRange(parts(key), null, null, null);
    }

    static KeyRange of(List<String> fixed, @Nullable String after) {
        Columns.requireStorable(after);
        return new KeyRange(fixed, after, null, null);
    }

    /** Given two lower bounds, H2 and PostgreSQL may start at the lesser, so a cursor within the prefix replaces it. */
    static KeyRange under(ValueKey prefix, @Nullable String afterName) {
        Columns.requireStorable(afterName);
        String from = afterName != null && afterName.startsWith(prefix.name()) ? null : prefix.name();
        return new KeyRange(parts(prefix).subList(0, 3), afterName, from, endOfRange(prefix.name()));
    }

    /** The first text, in the order of code points, that is past all that start with the prefix; null if none is. */
    private static @Nullable String endOfRange(String prefix) {
        for (int end = prefix.length(); end > 0; ) {
            int last = prefix.codePointBefore(end);
            end -= Character.charCount(last);
            if (last < Character.MAX_CODE_POINT) {
                int next = last + 1 == Character.MIN_SURROGATE ? Character.MAX_SURROGATE + 1 : last + 1;
                return prefix.substring(0, end) + Character.toString(next);
            }
        }
        return null;
    }
}
