package dev.patchbay.internal.http;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Times;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hc.client5.http.utils.DateUtils;
import org.jspecify.annotations.Nullable;

/** Reads the {@code Retry-After} header: seconds, a date in any of HTTP's three forms or ISO 8601, or an epoch time. */
public final class RetryAfter {
    // Nobody asks for a wait of thirty years, so a number of ten or thirteen digits is a time since 1970.
    private static final Pattern EPOCH = Pattern.compile("[1-9]\\d{9}(\\d{3})?(\\.\\d{1,9})?");
    // A proxy may join two copies of the header with a comma.
    private static final Pattern SECONDS = Pattern.compile("(\\d{1,15}(\\.\\d{1,20})?)(, ?[\\d.]++)*+");
    private static final DateTimeFormatter ASCTIME =
            DateTimeFormatter.ofPattern("EEE MMM d HH:mm:ss uuuu", Locale.ENGLISH);

    private RetryAfter() {}

    public static @Nullable Duration of(ApiResponse reply, Instant now) {
        String text = reply.header("Retry-After").orElse("").strip().replaceAll(" +", " ");
        Matcher seconds = SECONDS.matcher(text);
        if (seconds.matches() && !EPOCH.matcher(text).matches()) {
            return Duration.ofMillis(Math.round(Double.parseDouble(seconds.group(1)) * 1000));
        }
        return Stream.<Function<String, @Nullable Instant>>of(
                        RetryAfter::epoch,
                        DateUtils::parseStandardDate,
                        date -> LocalDateTime.parse(date, ASCTIME).toInstant(ZoneOffset.UTC),
                        date -> OffsetDateTime.parse(Times.iso(date)).toInstant())
                .flatMap(form -> read(text, form))
                .findFirst()
                .map(date -> date.isAfter(now) ? Duration.between(now, date) : Duration.ZERO)
                .orElse(null);
    }

    private static @Nullable Instant epoch(String text) {
        return EPOCH.matcher(text).matches()
                ? Instant.ofEpochMilli(Times.epochSeconds(new BigDecimal(text))
                        .movePointRight(3)
                        .longValue())
                : null;
    }

    private static Stream<Instant> read(String text, Function<String, @Nullable Instant> form) {
        try {
            return Stream.ofNullable(form.apply(text));
        } catch (DateTimeException otherForm) {
            return Stream.empty();
        }
    }
}
