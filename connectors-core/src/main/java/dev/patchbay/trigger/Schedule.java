package dev.patchbay.trigger;

import dev.patchbay.internal.Require;
import java.time.Duration;
import java.time.ZoneId;

/** When something recurs. */
public sealed interface Schedule {
    static Schedule every(Duration interval) {
        return new Interval(interval);
    }

    /**
     * Five fields as in Unix, six as in Spring, or a macro such as {@code @daily}. A time that daylight saving skips or
     * repeats runs once.
     */
    static Schedule cron(String expression, ZoneId zone) {
        return new Cron(expression, zone);
    }

    /** At a fixed distance. */
    record Interval(Duration interval) implements Schedule {
        public Interval {
            Require.positive(interval, "interval");
        }
    }

    /** By the calendar of a time zone. */
    record Cron(String expression, ZoneId zone) implements Schedule {}
}
