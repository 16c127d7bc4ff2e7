package dev.patchbay.triggers.internal.store;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;

/** Makes names that sort by time, and on one node in the order they were made. */
public final class Ids {
    private static final int TIME_LENGTH = 12;
    public static final int LENGTH = 2 * TIME_LENGTH;

    // The random start keeps nodes apart.
    private final AtomicLong sequence = new AtomicLong(new SecureRandom().nextLong(1L << 47));

    public String oldestFirst(Instant time) {
        return digits(time.toEpochMilli()) + digits(sequence.incrementAndGet());
    }

    String newestFirst(Instant time) {
        return digits(~time.toEpochMilli()) + digits(~sequence.incrementAndGet());
    }

    static String digits(long number) {
        return HexFormat.of().toHexDigits(number, TIME_LENGTH);
    }

    public static Instant timeOf(String name) {
        return Instant.ofEpochMilli(HexFormat.fromHexDigitsToLong(name, 0, TIME_LENGTH));
    }

    public static boolean isHex(String text, int length) {
        return text.length() == length && text.chars().allMatch(c -> (c >= '0' && c <= '9') || (c >= 'a' && c <= 'f'));
    }
}
