package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Schedule;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.time.zone.ZoneOffsetTransition;

/** Works out the times of a {@link Schedule}. */
public final class Schedules {
    private static final Duration LONGEST_INTERVAL = Duration.ofDays(36_500);

    private Schedules() {}

    /**
     * The first time that is later than {@code after}. A cron time that daylight saving skips comes at the moment of the
     * change, and one that it repeats comes the first time round.
     *
     * @throws ConnectorException {@code CONNECTOR_ARGUMENT_INVALID} for a malformed cron expression, one that never comes,
     *     or an interval of over a hundred years
     */
    public static Instant next(Schedule schedule, Instant after) {
        if (schedule instanceof Schedule.Cron cron) {
            return next(CronExpressions.parse(cron.expression()), cron.zone(), after);
        }
        Duration interval = ((Schedule.Interval) schedule).interval();
        if (interval.compareTo(LONGEST_INTERVAL) > 0) {
            throw new ConnectorException(
                    CONNECTOR_ARGUMENT_INVALID, "The interval is too long. Use at most 100 years.");
        }
        return after.plus(interval);
    }

    /** cron-utils drops skipped times, so it is only shown the wall clock, as if that were UTC. */
    private static Instant next(CronExpressions.Times times, ZoneId zone, Instant after) {
        ZonedDateTime wall = LocalDateTime.ofInstant(after, zone)
                .truncatedTo(ChronoUnit.SECONDS)
                .atZone(ZoneOffset.UTC);
        while (true) {
            wall = times.after(wall).orElseThrow(() -> CronExpressions.unusable("names a date that never comes"));
            LocalDateTime local = wall.toLocalDateTime();
            ZoneOffsetTransition change = zone.getRules().getTransition(local);
            Instant time = change != null && change.isGap()
                    ? change.getInstant()
                    : local.atZone(zone).toInstant();
            if (time.isAfter(after)) {
                return time;
            }
        }
    }
}
