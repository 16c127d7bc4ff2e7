package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.LastError;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A subscription's run log. Its lines are named so that the newest is listed first. */
public final class RunLog {
    /** The kinds of {@code TriggerRun}. Release 0.1.0 cannot read a line of any other. */
    public enum Kind {
        POLL,
        TICK,
        REGISTER,
        RECEIVE,
        LISTEN,
        DELIVER
    }

    /** The stored form of a {@code TriggerRun}. */
    public record Line(
            Kind kind,
            Instant startedAt,
            Duration duration,
            int events,
            @Nullable LastError error) {}

    /** A line with its place in the log. */
    public record Named(String name, Line line) {}

    private final PrefixedValues values;
    private final Ids ids;
    private final Clock clock;
    private final Duration retention;

    RunLog(PrefixedValues values, Ids ids, Clock clock, Duration retention) {
        this.values = values;
        this.ids = ids;
        this.clock = clock;
        this.retention = retention;
    }

    /** The line for a run that ends now. */
    public Named line(Kind kind, Instant startedAt, int events, @Nullable LastError error) {
        Duration duration = Duration.between(startedAt, clock.instant());
        return new Named(ids.newestFirst(startedAt), new Line(kind, startedAt, duration, events, error));
    }

    public State.Write put(Named line) {
        return values.write(line.name(), line.line(), retention);
    }

    /** Lists the stored lines, and the one that is kept in the progress in its place among them. */
    public Page<Line> page(@Nullable Named emptyPoll, @Nullable String cursor, int limit) {
        Page<State.Entry> stored = values.list(cursor, limit, Integer.MAX_VALUE);
        Instant oldest = clock.instant().minus(retention);
        List<Named> lines = Stream.concat(
                        stored.items().stream().map(entry -> new Named(values.nameOf(entry), entry.value(Line.class))),
                        Stream.ofNullable(emptyPoll)
                                .filter(poll -> poll.line().startedAt().isAfter(oldest))
                                .filter(poll -> cursor == null || poll.name().compareTo(cursor) > 0))
                .sorted(Comparator.comparing(Named::name))
                .toList();
        boolean more = stored.next() != null || lines.size() > limit;
        return new Page<>(
                lines.stream().limit(limit).map(Named::line).toList(),
                more ? lines.get(limit - 1).name() : null);
    }
}
