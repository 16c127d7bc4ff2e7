package dev.patchbay.triggers;

import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.trigger.Schedule;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulesTest {
    private static final List<String> ZONES =
            List.of("Europe/Berlin", "America/New_York", "America/Santiago", "Australia/Lord_Howe", "Africa/Cairo");

    @Test
    void next_aroundAnyChangeOfOffset_agreesWithWatchingTheClock() {
        Random random = new Random(4);
        for (int round = 0; round < 400; round++) {
            ZoneId zone = ZoneId.of(ZONES.get(random.nextInt(ZONES.size())));
            Instant change = zone.getRules()
                    .nextTransition(Rig.START.plus(ofDays(random.nextInt(3650))))
                    .getInstant();
            Instant after = change.plusSeconds(random.nextInt(-10_000, 10_000));
            int minute = random.nextInt(60);
            int hour = random.nextInt(-2, 4);
            String cron = minute + " " + (hour == -2 ? "*" : Math.floorMod(hour, 24)) + " * * *";

            Instant expected = watch(
                    zone,
                    after,
                    wall -> wall.getMinute() == minute && (hour == -2 || wall.getHour() == Math.floorMod(hour, 24)));

            assertThat(Schedules.next(Schedule.cron(cron, zone), after))
                    .as("%s in %s after %s", cron, zone, after)
                    .isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0 9 * * 1-5,  2026-01-16T09:00:00Z, 2026-01-19T09:00:00Z",
        "0 9 * * 0,    2026-01-15T12:00:00Z, 2026-01-18T09:00:00Z",
        "0 9 * * 7,    2026-01-15T12:00:00Z, 2026-01-18T09:00:00Z",
        "0 9 1 * MON,  2026-01-15T12:00:00Z, 2026-01-19T09:00:00Z",
        "0 9 1 * MON,  2026-01-27T12:00:00Z, 2026-02-01T09:00:00Z",
        "0 0 31 * *,   2026-01-31T00:00:00Z, 2026-03-31T00:00:00Z",
        "0 0 29 2 *,   2026-01-15T12:00:00Z, 2028-02-29T00:00:00Z",
        "*/20 * * * *, 2026-12-31T23:59:59.999Z, 2027-01-01T00:00:00Z"
    })
    void next_calendarFields_meanWhatTheyDoInUnix(String cron, Instant after, Instant expected) {
        assertThat(Schedules.next(Schedule.cron(cron, ZoneId.of("UTC")), after)).isEqualTo(expected);
    }

    /** The first minute after a time at which the wall clock reaches, or jumps past, a wanted reading that is new. */
    private static Instant watch(ZoneId zone, Instant after, Predicate<LocalDateTime> wanted) {
        Instant time = after.minus(ofHours(3)).truncatedTo(ChronoUnit.MINUTES);
        LocalDateTime latest = LocalDateTime.ofInstant(time, zone);
        while (true) {
            time = time.plusSeconds(60);
            while (latest.isBefore(LocalDateTime.ofInstant(time, zone))) {
                latest = latest.plusMinutes(1);
                if (wanted.test(latest) && time.isAfter(after)) {
                    return time;
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            15 21 * * SUN-THU       | 01-29T21:15 02-01T21:15 02-02T21:15
            15 21 * * sunday-monday | 02-01T21:15 02-02T21:15 02-08T21:15
            0 8 * * SAT-SUN         | 01-31T08:00 02-01T08:00 02-07T08:00
            0 8 * * SAT-MON         | 01-31T08:00 02-01T08:00 02-02T08:00
            0 8 * * 6-0,WED         | 01-31T08:00 02-01T08:00 02-04T08:00
            0 8 * * SUN-SAT/3       | 01-31T08:00 02-01T08:00 02-04T08:00
            '\t0  8 ? feb MON '     | 02-02T08:00 02-09T08:00 02-16T08:00
            @daily                  | 01-30T00:00 01-31T00:00 02-01T00:00
            @Weekly                 | 02-01T00:00 02-08T00:00 02-15T00:00
            @hourly                 | 01-29T13:00 01-29T14:00 01-29T15:00
            */20 * * * * *          | 01-29T12:00:20 01-29T12:00:40 01-29T12:01
            0 15 21 ? * SUN-THU     | 01-29T21:15 02-01T21:15 02-02T21:15
            0 0 9 13 * FRI          | 02-13T09:00 03-13T09:00 11-13T09:00
            0 0 9 L * ?             | 01-31T09:00 02-28T09:00 03-31T09:00
            0 0 9 ? * MON#1         | 02-02T09:00 03-02T09:00 04-06T09:00
            """)
    void next_otherSpellings_meanWhatTheirAuthorsMeant(String cron, String expected) {
        Instant time = Instant.parse("2026-01-29T12:00:00Z");
        for (String wall : expected.split(" ", -1)) {
            time = Schedules.next(Schedule.cron(cron, ZoneOffset.UTC), time);
            assertThat(time).isEqualTo(LocalDateTime.parse("2026-" + wall).toInstant(ZoneOffset.UTC));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "@reboot, has 1 field",
        "0 0 12 * * ? 2027, has 7 fields",
        "0 12 * * ? *, is malformed",
        "0 0 0 31 2 *, never comes",
        "0 0 0 1 * MON#5, never comes"
    })
    void next_expressionOfAnotherKind_isRefusedWithTheFormsThatWork(String cron, String cause) {
        assertThatThrownBy(() -> Schedules.next(Schedule.cron(cron, ZoneOffset.UTC), Instant.EPOCH))
                .isInstanceOf(ConnectorException.class)
                .hasMessageContainingAll(cause, "@daily");
    }
}
