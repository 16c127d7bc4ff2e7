package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import dev.patchbay.schema.Json;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Poll;
import dev.patchbay.trigger.TriggerSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** A trigger's {@code poll}. Each poll reads one page, and its cursor says where the next goes on. */
final class Poller implements TriggerSource.Poller<JsonNode, JsonNode, JsonNode> {
    /** A younger cursor of a page has not lapsed, so a failure with it is reported. */
    private static final long FRESH_PAGE_SECONDS = 600;

    private final Requests requests;
    private final Listing listing;
    private final Optional<Expression> id;
    private final Optional<Expression> checkpoint;
    private final Optional<Expression> nextCheckpoint;
    private final Optional<Expression> expiredWhen;
    private final Optional<BiFunction<ConnectorContext<?>, Values, String>> start;
    private final boolean startsAtAnItem;

    /**
     * What the cursor holds. It is stored with subscriptions, so its names must stay.
     *
     * @param page the list's cursor, while a round of several pages is under way
     * @param pagedAt when the provider gave that cursor, in epoch seconds
     * @param pages how many pages that round has read
     * @param landmark the digest of an earlier page's cursor. It moves on when the count of pages is a power of two, so
     *     that a loop of any length comes back to it (Brent's method).
     * @param greatest the greatest checkpoint of that round
     * @param exclusive whether an item at the checkpoint itself is from before the subscription
     * @param history digests of the ids that a list without a checkpoint had at first
     */
    private record Position(
            @Nullable String checkpoint,
            @Nullable String page,
            long pagedAt,
            int pages,
            @Nullable String landmark,
            @Nullable String greatest,
            boolean exclusive,
            List<String> history) {
        static final Position NONE = at(null, false);

        static Position at(@Nullable String checkpoint, boolean exclusive) {
            return new Position(checkpoint, null, 0, 0, null, null, exclusive, List.of());
        }

        static Position of(String cursor) {
            JsonNode json = Json.parse(cursor);
            return new Position(
                    json.path("checkpoint").stringValue(null),
                    json.path("page").stringValue(null),
                    json.path("pagedAt").asLong(0),
                    json.path("pages").asInt(0),
                    json.path("landmark").stringValue(null),
                    json.path("greatest").stringValue(null),
                    json.path("exclusive").asBoolean(false),
                    json.path("history").valueStream().map(JsonNode::asString).toList());
        }

        Position atPageAfter(Listing.Batch batch, @Nullable String greatestSoFar) {
            String mark = page != null && Integer.bitCount(pages) == 1 ? Cursors.digest(page) : landmark;
            return new Position(
                    checkpoint, batch.next(), now(batch.reply()), pages + 1, mark, greatestSoFar, exclusive, List.of());
        }

        boolean isEndless() {
            return page != null
                    && (pages >= Listing.MAX_PAGES || Cursors.digest(page).equals(landmark));
        }

        Poll<JsonNode> after(List<Occurrence<JsonNode>> events) {
            ObjectNode json = Json.object()
                    .put("checkpoint", checkpoint)
                    .put("page", page)
                    .put("pagedAt", pagedAt)
                    .put("pages", pages)
                    .put("landmark", landmark)
                    .put("greatest", greatest)
                    .put("exclusive", exclusive);
            history.forEach(json.putArray("history")::add);
            return new Poll<>(events, json.toString(), page != null);
        }
    }

    Poller(Setting poll, Names names, Requests requests) {
        this.requests = requests;
        Names ofItem = names.withSpecial("checkpoint").withReply();
        this.listing = requests.listing(poll, names.withSpecial("checkpoint"));
        this.id = Expression.read(poll.require("id", "id"), ofItem);
        poll.allowOneOf("checkpoint", "nextCheckpoint");
        this.checkpoint = Expression.read(poll.get("checkpoint"), ofItem);
        this.nextCheckpoint = Expression.read(poll.get("nextCheckpoint"), ofItem);
        this.expiredWhen = Expression.read(poll.get("expiredWhen"), Names.RULE);
        Setting first = poll.get("start");
        this.start = first.isPresent() ? Optional.of(Lookups.read(first, names, requests)) : Optional.empty();
        this.startsAtAnItem = first.isMap() && first.get("request").isPresent();
        if (!poll.get("checkpoint").isPresent()
                && !poll.get("nextCheckpoint").isPresent()
                && (first.isPresent() || listing.request().uses("checkpoint"))) {
            poll.wrong("Nothing moves the checkpoint on. Add one, as in \"checkpoint: updated_at\".");
        }
    }

    @Override
    public Poll<JsonNode> poll(ConnectorContext<JsonNode> ctx, JsonNode input, @Nullable String cursor) {
        Position at = cursor == null ? Position.NONE : Position.of(cursor);
        Values values = requests.values(ctx, input);
        if (at.checkpoint() == null && (start.isPresent() || checkpoint.isPresent())) {
            // Many providers keep whole seconds, so an item of this very second must not seem older.
            String first = start.map(lookup -> lookup.apply(ctx, values))
                    .orElseGet(() -> ctx.clock()
                            .instant()
                            .truncatedTo(ChronoUnit.SECONDS)
                            .toString());
            return Position.at(first, startsAtAnItem).after(List.of());
        }
        boolean stale = at.page() != null && now(values) - at.pagedAt() > FRESH_PAGE_SECONDS;
        if (at.isEndless()) {
            if (stale) {
                // The failure has been shown, and the provider may have mended its list since.
                return Position.at(at.checkpoint(), at.exclusive()).after(List.of());
            }
            throw new ConnectorException(
                    CONNECTOR_HTTP_FAILED,
                    "The provider's list does not end: it leads back to an earlier page, or has " + Listing.MAX_PAGES
                            + " pages. The poll keeps its checkpoint and starts again later. Check the paging, or end it with more.");
        }
        Listing.Batch batch;
        try {
            batch = listing.page(ctx, values.withText("checkpoint", at::checkpoint), at.page());
        } catch (ApiException e) {
            if (at.checkpoint() != null && Checkpoints.expired(e, expiredWhen)) {
                ctx.logger()
                        .warn(
                                "The provider no longer knows the poll's checkpoint. It starts again from the present, and misses the events in between.");
                return Position.NONE.after(List.of());
            } else if (stale && e.status() / 100 == 4 && !e.retryable()) {
                // A page's cursor can lapse. The round starts again, and what it repeats is dropped as a duplicate.
                return Position.at(at.checkpoint(), at.exclusive()).after(List.of());
            }
            throw e;
        }
        if (checkpoint.isPresent()) {
            return byItems(batch, at, checkpoint.get());
        }
        return nextCheckpoint.isPresent() ? byToken(batch, at, nextCheckpoint.get()) : byIds(batch, at, cursor == null);
    }

    private Poll<JsonNode> byItems(Listing.Batch batch, Position at, Expression ofItem) {
        String from = Objects.requireNonNull(at.checkpoint());
        String greatest = Objects.requireNonNullElse(at.greatest(), from);
        List<Map.Entry<String, Values>> fresh = new ArrayList<>();
        for (Values item : batch.items()) {
            String own = ofItem.requireText(item);
            int order = Checkpoints.compare(own, from, ofItem);
            if (order > 0 || (order == 0 && !at.exclusive())) {
                fresh.add(Map.entry(own, item));
                greatest = Checkpoints.compare(own, greatest, ofItem) > 0 ? own : greatest;
            }
        }
        fresh.sort((one, other) -> Checkpoints.compare(one.getKey(), other.getKey(), ofItem));
        // Where the provider does not filter, the newest items come first, and an old one ends the round.
        boolean reachedOld = !listing.request().uses("checkpoint")
                && fresh.size() < batch.items().size();
        Position next = batch.next() == null || reachedOld
                ? Position.at(greatest, at.exclusive() && greatest.equals(from))
                : at.atPageAfter(batch, greatest);
        return next.after(events(fresh.stream().map(Map.Entry::getValue)));
    }

    /** Without a first token, the list is read to its end for one, and what it holds is history. */
    private Poll<JsonNode> byToken(Listing.Batch batch, Position at, Expression token) {
        Position next;
        if (batch.next() != null) {
            next = at.atPageAfter(batch, null);
        } else {
            next = Position.at(
                    at.checkpoint() == null
                            ? token.requireText(batch.reply())
                            : token.text(batch.reply()).orElse(at.checkpoint()),
                    false);
        }
        return next.after(at.checkpoint() == null ? List.of() : events(batch.items().stream()));
    }

    private Poll<JsonNode> byIds(Listing.Batch batch, Position at, boolean first) {
        List<Occurrence<JsonNode>> events = new ArrayList<>(events(batch.items().stream()));
        List<String> history =
                first ? events.stream().map(event -> Cursors.digest(event.id())).toList() : at.history();
        Set<String> old = Set.copyOf(history);
        events.removeIf(event -> old.contains(Cursors.digest(event.id())));
        Collections.reverse(events);
        return new Position(null, null, 0, 0, null, null, false, history).after(events);
    }

    private static long now(Values values) {
        return values.clock().instant().getEpochSecond();
    }

    private List<Occurrence<JsonNode>> events(Stream<Values> items) {
        return items.filter(listing::isWanted)
                .map(item -> new Occurrence<>(id.orElseThrow().requireText(item), listing.resultOf(item)))
                .toList();
    }
}
