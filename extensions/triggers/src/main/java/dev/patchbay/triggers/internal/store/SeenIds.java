package dev.patchbay.triggers.internal.store;

import dev.patchbay.connection.State;
import dev.patchbay.triggers.internal.Hashes;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The ids of a subscription's past events, by which duplicates are recognised. */
public final class SeenIds {
    /** Says which copy of an event is the one to deliver. */
    public record Mark(String arrival, Instant at) {}

    private final PrefixedValues values;
    private final String subscriptionId;
    private final Duration rememberFor;

    SeenIds(PrefixedValues values, String subscriptionId, Duration rememberFor) {
        this.values = values;
        this.subscriptionId = subscriptionId;
        this.rememberFor = rememberFor;
    }

    /** The id that handlers see. */
    public String eventId(StoredEvent event) {
        return eventId(event.idScope(), event.sourceId());
    }

    public String eventId(@Nullable String idScope, String sourceId) {
        return idScope == null ? Hashes.of(subscriptionId, sourceId) : Hashes.of(subscriptionId, idScope, sourceId);
    }

    public State.Write put(String eventId, Mark mark) {
        return values.write(eventId, mark, rememberFor);
    }

    /** The marks that exist, by event id. */
    public Map<String, Mark> find(Collection<String> eventIds) {
        return marksIn(values.state().getAll(names(eventIds)).values());
    }

    /** Writes that keep these marks alive, so that an event which a provider lists for ever is not delivered anew. */
    public List<State.Write> renewals(Map<String, Mark> marks, Instant now) {
        Instant old = now.minus(rememberFor.dividedBy(4));
        return marks.entrySet().stream()
                .filter(mark -> mark.getValue().at().isBefore(old))
                .map(mark -> put(mark.getKey(), new Mark(mark.getValue().arrival(), now)))
                .toList();
    }

    List<String> names(Collection<String> eventIds) {
        return eventIds.stream().map(values.prefix()::concat).toList();
    }

    Map<String, Mark> marksIn(Collection<State.Entry> entries) {
        return entries.stream()
                .filter(entry -> entry.name().startsWith(values.prefix()))
                .collect(Collectors.toMap(values::nameOf, entry -> entry.value(Mark.class)));
    }
}
