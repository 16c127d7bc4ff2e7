package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.State;
import dev.patchbay.triggers.internal.TriggerOptions;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * One subscription's values in its connection's state. Its parts describe writes and this class makes them, so that several
 * share a statement. It remembers the progress that it last saw, so make one for each piece of work.
 */
public final class SubscriptionStore {
    /** What one statement reads to open a subscription. The settings are absent if it no longer exists. */
    public record Loaded(
            Optional<SubscriptionSettings> settings, DeliveryCounts counts, Map<String, SeenIds.Mark> marks) {}

    /** The entry lets an update start without a read. */
    private record Known(Progress progress, State.@Nullable Entry entry) {}

    public final EventQueue queue;
    public final SeenIds seen;
    public final DeadLetterStore deadLetters;
    public final RunLog log;

    private final State state;
    private final String id;
    private final String prefix;
    private final String progressName;
    private final String countsName;
    private volatile @Nullable Known known;
    private volatile boolean added;

    public SubscriptionStore(State state, String id, Ids ids, Clock clock, TriggerOptions options) {
        this.state = state;
        this.id = id;
        this.prefix = id.substring(SubscriptionSettings.CONNECTION_ID_LENGTH) + "/";
        this.progressName = prefix + "progress";
        this.countsName = prefix + "counts";
        this.queue = new EventQueue(new PrefixedValues(state, prefix + "queue/"));
        this.seen = new SeenIds(new PrefixedValues(state, prefix + "seen/"), id, options.rememberFor());
        this.deadLetters = new DeadLetterStore(new PrefixedValues(state, prefix + "dead/"));
        this.log = new RunLog(new PrefixedValues(state, prefix + "log/"), ids, clock, options.logRetention());
    }

    /** Reads the settings, the progress, the counts, and the marks of the given event ids. */
    public Loaded load(Collection<String> eventIds) {
        List<String> names = new ArrayList<>(List.of(SubscriptionLists.NAME, progressName, countsName));
        names.addAll(seen.names(eventIds));
        Map<String, State.Entry> found = state.getAll(names);
        remember(found.get(progressName));
        return new Loaded(
                Optional.ofNullable(found.get(SubscriptionLists.NAME))
                        .flatMap(list ->
                                list.value(SubscriptionLists.Stored.class).find(id)),
                Optional.ofNullable(found.get(countsName))
                        .map(counts -> counts.value(DeliveryCounts.class))
                        .orElseGet(DeliveryCounts::new),
                seen.marksIn(found.values()));
    }

    /** The progress as this object last read or wrote it. */
    public Progress progress() {
        Known last = known;
        return last == null ? remember(state.getAll(List.of(progressName)).get(progressName)) : last.progress();
    }

    /** Changes the progress atomically. The change may run more than once. */
    public Progress update(Consumer<Progress> change) {
        UnaryOperator<@Nullable Progress> onPresent = present -> {
            if (present == null) {
                added = true;
            }
            Progress progress = present == null ? new Progress() : present;
            change.accept(progress);
            return progress;
        };
        Known last = known;
        if (last != null && last.entry() != null) {
            return remember(
                    state.update(last.entry(), Progress.class, onPresent).orElseThrow());
        }
        Progress progress =
                state.update(progressName, Progress.class, null, onPresent).orElseThrow();
        known = new Known(progress, null);
        return progress;
    }

    private Progress remember(State.@Nullable Entry entry) {
        Progress progress = entry == null ? new Progress() : entry.value(Progress.class);
        known = new Known(progress, entry);
        return progress;
    }

    public DeliveryCounts counts() {
        return state.get(countsName, DeliveryCounts.class).orElseGet(DeliveryCounts::new);
    }

    public State.Write put(DeliveryCounts counts) {
        return new State.Write(countsName, counts, null);
    }

    /** For values with new names. Concurrent callers share a commit. */
    public void insert(List<State.Write> writes) {
        if (!writes.isEmpty()) {
            added = true;
            state.setAllIfAbsent(writes);
        }
    }

    public void write(List<State.Write> writes) {
        if (!writes.isEmpty()) {
            added = true;
            state.setAll(writes);
        }
    }

    /** Takes events out of the queue. */
    public void dequeue(List<EventQueue.Queued> events) {
        List<String> names = events.stream().map(event -> event.entry().name()).toList();
        // If they were all still there, then the subscription had not been erased when the earlier writes were made.
        if (!names.isEmpty() && state.deleteAll(names) == names.size()) {
            added = false;
        }
    }

    /** Whether this object has added a value which an erasure of the subscription may have missed. */
    public boolean mayHaveOutlivedErasure() {
        return added;
    }

    /** Deletes a batch of values, and returns whether those were the last. */
    public boolean deleteSome() {
        return state.deleteByPrefix(prefix, PrefixedValues.MAX_BATCH) < PrefixedValues.MAX_BATCH;
    }
}
