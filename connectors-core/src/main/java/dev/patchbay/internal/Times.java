package dev.patchbay.internal;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.Temporal;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times as providers write them, and writes them as RFC 3339 asks. */
public final class Times {
    private static final Pattern LOOSE =
            Pattern.compile("(?i)(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:[.,]\\d{1,9})?)?)"
                    + " ?(Z|UTC|GMT)?(?:([+-]\\d\\d):?(\\d\\d)?)?");
    private static final Pattern WITHOUT_SECONDS = Pattern.compile("^((?:[^T]*T)?\\d\\d:\\d\\d)(?!:)");
    // As seconds this is the year 5138, and as milliseconds 1973.
    private static final BigDecimal TOO_LATE = new BigDecimal(100_000_000_000L);
    private static final long YEAR_9999 = Instant.parse("9999-01-01T00:00:00Z").getEpochSecond();
    private static final long YEAR_10000 =
            Instant.parse("+10000-01-01T00:00:00Z").getEpochSecond();

    private Times() {}

    /**
     * Rewrites a time with a space for the T, an offset such as {@code +0800} or {@code UTC}, or in the form of a mail
     * header, in ISO 8601. A time without an offset gets none. Other text is returned as it is.
     */
    public static String iso(String text) {
        Matcher parts = LOOSE.matcher(text.strip());
        if (parts.matches()) {
            String offset = parts.group(4) != null
                    ? parts.group(4) + ":" + Objects.requireNonNullElse(parts.group(5), "00")
                    : parts.group(3) != null ? "Z" : "";
            return parts.group(1) + "T" + withSeconds(parts.group(2).replace(',', '.')) + offset;
        }
        try {
            return text(OffsetDateTime.parse(text.strip(), DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException otherForm) {
            return text;
        }
    }

    /** Takes a count of seconds, milliseconds, microseconds or nanoseconds, and tells them apart by size. */
    public static BigDecimal epochSeconds(BigDecimal count) {
        BigDecimal seconds = count;
        for (int unit = 0; unit < 3 && !plausible(seconds); unit++) {
            seconds = seconds.movePointLeft(3);
        }
        return seconds;
    }

    /** Whether someone could mean this many seconds since 1970. The year 9999 is a common way to say "never". */
    public static boolean plausible(BigDecimal seconds) {
        return seconds.abs().compareTo(TOO_LATE) < 0
                || (seconds.compareTo(BigDecimal.valueOf(YEAR_9999)) >= 0
                        && seconds.compareTo(BigDecimal.valueOf(YEAR_10000)) < 0);
    }

    /** Unlike {@code toString()}, this keeps the seconds of a whole minute, and leaves out the name of a zone. */
    public static String text(Temporal time) {
        Temporal plain = time instanceof ZonedDateTime zoned ? zoned.toOffsetDateTime() : time;
        return withSeconds(plain.toString());
    }

    private static String withSeconds(String time) {
        return WITHOUT_SECONDS.matcher(time).replaceFirst("$1:00");
    }
}
