package dev.patchbay.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A value in a list that leaves out large texts.
 *
 * @param bytes the length of its text in UTF-8
 * @param value its text, or null if that was too large for the list
 */
public record ListedValue(
        ValueKey key,
        long bytes,
        @Nullable String value,
        @Nullable Instant expiresAt) {
    /** Measures a value that is in memory, and keeps its text if that has at most {@code maxValueBytes}. */
    public static ListedValue of(StoredValue stored, long maxValueBytes) {
        long bytes = stored.value().getBytes(UTF_8).length;
        return new ListedValue(stored.key(), bytes, bytes <= maxValueBytes ? stored.value() : null, stored.expiresAt());
    }
}
