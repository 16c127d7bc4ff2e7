package dev.patchbay.workflows.internal.store;

import java.security.SecureRandom;
import java.time.Instant;
import java.util.HexFormat;
import java.util.concurrent.atomic.AtomicLong;

/** Makes ids of 32 hex digits that sort newest first, which is the order of a list of runs. */
public final class RunIds {
    private static final long LAST = (1L << 60) - 1;
    private static final int PER_MILLISECOND_BITS = 12;

    private final SecureRandom random = new SecureRandom();
    private final AtomicLong latest = new AtomicLong();

    public String next(Instant now) {
        long tick = latest.accumulateAndGet(
                now.toEpochMilli() << PER_MILLISECOND_BITS, (before, time) -> Math.max(before + 1, time));
        return HexFormat.of().toHexDigits(LAST - tick) + HexFormat.of().toHexDigits(random.nextLong());
    }

    public static boolean isId(String text) {
        return text.length() == 32 && text.chars().allMatch(digit -> "0123456789abcdef".indexOf(digit) >= 0);
    }

    /** Turns an id into a text that sorts oldest first. */
    public static String oldestFirst(String id) {
        return HexFormat.of().toHexDigits(LAST - HexFormat.fromHexDigitsToLong(id, 0, 16)) + id.substring(16);
    }
}
