package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.triggers.Rig.START;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.patchbay.Connector;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Shop.When;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScheduleTest extends OnShop {
    private String subscribe(String cron, String zone, Long seconds) {
        return node.acme()
                .subscribe(shop.connector, shop.scheduled, new When(cron, zone, seconds))
                .id();
    }

    private List<Object> times() {
        return events.stream().map(TriggerEvent::data).toList();
    }

    @Test
    void interval_runLate_doesNotDrift() {
        subscribe(null, null, 60L);

        Stream.of(59, 10, 51).forEach(seconds -> rig.pass(ofSeconds(seconds), node));

        assertThat(times()).containsExactly(START.plusSeconds(60), START.plusSeconds(120));
    }

    @Test
    void interval_missedInAnOutage_givesOneEvent() {
        String id = subscribe(null, null, 60L);

        rig.pass(ofHours(1), node);

        assertThat(times()).containsExactly(START.plusSeconds(60));
        assertThat(node.acme().get(id).orElseThrow().nextRunAt()).isEqualTo(START.plus(ofMinutes(61)));
    }

    @Test
    void interval_missedWhilePaused_givesNone() {
        String id = subscribe(null, null, 60L);
        node.acme().pause(id);
        rig.pass(ofSeconds(150), node);

        node.acme().resume(id);
        rig.pass(ofSeconds(30), node);

        assertThat(times()).containsExactly(START.plusSeconds(180));
    }

    @Test
    void tick_throws_isTriedAgainForTheSameTime() {
        subscribe(null, null, 3600L);
        shop.fault = new IllegalStateException("down");
        rig.pass(ofHours(1), node);

        shop.fault = null;
        rig.pass(ofSeconds(30), node);

        assertThat(times()).containsExactly(START.plus(ofHours(1)));
    }

    @ParameterizedTest
    @CsvSource({
        "30 2 * * *, Europe/Berlin,       2026-03-28T00:00:00Z, 2026-03-28T01:30:00Z 2026-03-29T01:00:00Z 2026-03-30T00:30:00Z",
        "30 2 * * *, Europe/Berlin,       2026-10-24T00:00:00Z, 2026-10-24T00:30:00Z 2026-10-25T00:30:00Z 2026-10-26T01:30:00Z",
        "30 1 * * *, America/New_York,    2026-10-31T00:00:00Z, 2026-10-31T05:30:00Z 2026-11-01T05:30:00Z 2026-11-02T06:30:00Z",
        "15 2 * * *, Australia/Lord_Howe, 2026-10-02T00:00:00Z, 2026-10-02T15:45:00Z 2026-10-03T15:30:00Z 2026-10-04T15:15:00Z"
    })
    void cron_timeSkippedOrRepeatedByDaylightSaving_runsOnceADay(
            String cron, String zone, Instant from, String expected) {
        rig.clock.set(from);
        subscribe(cron, zone, null);

        IntStream.range(0, 3 * 48).forEach(i -> rig.pass(ofMinutes(30), node));

        assertThat(delivered()).containsExactly(expected.split(" "));
    }

    @ParameterizedTest
    @CsvSource({
        "nonsense,UTC,",
        "* * * *,UTC,",
        "61 * * * *,UTC,",
        "0 0 30 2 *,UTC,",
        "0 9 * * *,Mars/Olympus,",
        ",,0",
        ",,99999999999"
    })
    void subscribe_unusableSchedule_isRefusedAndLeavesNothing(String cron, String zone, Long seconds) {
        Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> subscribe(cron, zone, seconds));

        rig.assertNothingIsLeft();
    }

    @Test
    void schedule_noParametersAndNoData_isDelivered() {
        Trigger<Shop.Config, Void, Void> hourly = Trigger.builder("hourly", Shop.Config.class, Void.class, Void.class)
                .schedule(none -> Schedule.every(ofHours(1)), (ctx, none, time) -> null)
                .build();
        Connector<Shop.Config> connector = shop.builder().trigger(hourly).build();
        node.manager().replace(connector);
        node.acme().subscribe(connector, hourly);

        rig.pass(ofHours(1), node);

        assertThat(events).extracting(TriggerEvent::trigger, TriggerEvent::data).containsExactly(tuple("hourly", null));
    }
}
