package dev.patchbay.workflows;

import dev.patchbay.Connector;
import dev.patchbay.trigger.Schedule;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Schedules;
import java.time.Instant;

/** Where a {@link Start} gets its events. The text of each is shown to users, and stored with runs. */
sealed interface StartSource {
    record OfTrigger<C, E>(Connector<C> connector, Trigger<C, ?, E> trigger) implements StartSource {
        @Override
        public String toString() {
            return "trigger " + connector.key() + "." + trigger.name();
        }
    }

    record OfWebhook(String connector) implements StartSource {
        @Override
        public String toString() {
            return "webhook " + connector;
        }
    }

    record OfEvent(Event<?> event) implements StartSource {
        @Override
        public String toString() {
            return "event " + event.name();
        }
    }

    record OfSchedule(Schedule schedule) implements StartSource {
        Instant next(Instant after) {
            return Schedules.next(schedule, after);
        }

        @Override
        public String toString() {
            return schedule instanceof Schedule.Cron cron
                    ? "cron " + cron.expression() + " " + cron.zone().getId()
                    : "every " + ((Schedule.Interval) schedule).interval();
        }
    }
}
