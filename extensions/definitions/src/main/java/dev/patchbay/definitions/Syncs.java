package dev.patchbay.definitions;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.connection.Page;
import dev.patchbay.http.ApiException;
import dev.patchbay.schema.Schema;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.Sync;
import dev.patchbay.sync.SyncSource;
import java.time.Clock;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/** Reads one entry of {@code syncs}. */
final class Syncs {
    private final Requests requests;
    private final Names names;
    private final Sync.Builder<JsonNode, JsonNode, JsonNode> builder;
    private final Optional<Expression> id;

    private Syncs(String name, Setting sync, Fields fields, Requests requests) {
        ObjectNode input = fields.inputOf(sync);
        this.requests = requests.withInput(input);
        this.names = this.requests.names();
        this.builder = Sync.builder(name, JsonNode.class, Schema.json(input), Schema.json(fields.outputOf(sync)));
        this.id = Expression.read(sync.require("id", "id"), Names.NONE);
    }

    static void read(
            String name,
            Setting sync,
            Fields fields,
            Requests requests,
            Webhooks webhooks,
            Consumer<Sync<JsonNode, ?>> use) {
        sync.readThen(() -> {
            Syncs reader = new Syncs(name, sync, fields, requests);
            reader.addSettings(sync);
            reader.addListing(sync.require("all", "{request: GET /contacts, items: contacts}"));
            reader.addChanges(sync.get("changes"));
            reader.addFinder(sync.get("find"));
            reader.addWebhook(sync.get("webhook"), webhooks);
            return () -> use.accept(reader.builder.build());
        });
    }

    private void addSettings(Setting sync) {
        builder.id(this::idOf).ignore(sync.get("ignore").words().toArray(String[]::new));
        sync.get("description").word().ifPresent(builder::description);
        sync.get("every").duration().ifPresent(time -> sync.get("every").apply(() -> builder.every(time)));
        sync.get("fullEvery").duration().ifPresent(time -> sync.get("fullEvery").apply(() -> builder.fullEvery(time)));
    }

    private @Nullable String idOf(JsonNode record) {
        return id.orElseThrow().text(Values.of(record, Clock.systemUTC())).orElse(null);
    }

    private void addListing(Setting all) {
        if (!all.isPresent()) {
            return;
        }
        Listing listing = requests.listing(all, names);
        builder.all((ctx, input, cursor) -> {
            Listing.Batch batch = listing.page(ctx, requests.values(ctx, input), cursor);
            if (!batch.listed()) {
                // Taken for an empty list, this reply would delete every record.
                throw listing.notListed();
            }
            return new Page<>(listing.results(batch), batch.next());
        });
    }

    private void addChanges(Setting changes) {
        if (!changes.isPresent()) {
            return;
        }
        Names ofItem = names.withSpecial("checkpoint").withReply();
        Listing listing = requests.listing(changes, names.withSpecial("checkpoint"));
        Optional<Expression> deletedWhen = Expression.read(changes.get("deletedWhen"), ofItem);
        Optional<Expression> deletedId = Expression.read(changes.get("deletedId"), ofItem);
        Optional<Expression> expiredWhen = Expression.read(changes.get("expiredWhen"), Names.RULE);
        Optional<Expression> token = Expression.read(changes.get("nextCheckpoint"), ofItem);
        SyncSource.ChangeLister<JsonNode, JsonNode, String, JsonNode> lister = (ctx, input, checkpoint, cursor) -> {
            try {
                Listing.Batch batch =
                        listing.page(ctx, requests.values(ctx, input).withText("checkpoint", () -> checkpoint), cursor);
                return changesOf(batch, listing, deletedWhen, deletedId)
                        .withCheckpoint(
                                token.flatMap(next -> next.text(batch.reply())).orElse(null));
            } catch (ApiException e) {
                if (Checkpoints.expired(e, expiredWhen)) {
                    return Changes.expired();
                }
                throw e;
            }
        };
        if (!changes.get("nextCheckpoint").isPresent()) {
            builder.changesSince(
                    changes.get("lookBack").duration().orElse(Duration.ofMinutes(5)),
                    (ctx, input, since, cursor) -> lister.list(
                            ctx, input, since.truncatedTo(ChronoUnit.SECONDS).toString(), cursor));
        } else {
            BiFunction<ConnectorContext<?>, Values, String> start =
                    changes.get("start").isPresent()
                            ? Lookups.read(changes.get("start"), names, requests)
                            : (ctx, values) -> token.orElseThrow()
                                    .requireText(listing.readToEnd(ctx, values, Listing.MAX_PAGES, history -> {})
                                            .reply());
            builder.changes((ctx, input) -> start.apply(ctx, requests.values(ctx, input)), lister);
        }
    }

    private Changes<JsonNode> changesOf(
            Listing.Batch batch, Listing listing, Optional<Expression> deletedWhen, Optional<Expression> deletedId) {
        List<JsonNode> upserted = new ArrayList<>();
        Set<String> deleted = new LinkedHashSet<>();
        for (Values item : batch.items()) {
            if (deletedWhen.isPresent() && deletedWhen.get().isTrue(item)) {
                deleted.add(deletedId
                        .map(own -> own.requireText(item))
                        .orElseGet(() -> id.orElseThrow().requireText(item.about(listing.resultOf(item)))));
            } else if (listing.isWanted(item)) {
                JsonNode record = listing.resultOf(item);
                upserted.add(record);
                // The runtime takes an id in both lists for deleted, but this record has come back since.
                if (!deleted.isEmpty()) {
                    deleted.remove(idOf(record));
                }
            }
        }
        return Changes.of(upserted, List.copyOf(deleted), batch.next());
    }

    private void addFinder(Setting find) {
        if (!find.isPresent()) {
            return;
        }
        Request request = requests.read(find, names.withSpecial("recordId"));
        Optional<Expression> result =
                find.isMap() ? Expression.read(find.get("result"), names.withReply()) : Optional.empty();
        builder.find((ctx, input, recordId) -> {
            Values values = requests.values(ctx, input).withText("recordId", () -> recordId);
            return request.sendUnlessGone(ctx, values)
                    .map(reply -> result.map(record -> record.evaluate(values.withReply(reply)))
                            .orElseGet(() -> Request.contentOf(reply)))
                    .filter(record -> !Template.isAbsent(record));
        });
    }

    private void addWebhook(Setting webhook, Webhooks webhooks) {
        if (webhook.isPresent()) {
            webhooks.requireFor(webhook);
            Optional<Expression> when = Expression.read(
                    webhook.require("when", "type = \"contact.changed\""),
                    Names.NONE.withInput(names.input()).withVariables("headers"));
            if (webhooks.isOffered()) {
                builder.webhook((input, delivery) -> when.orElseThrow()
                        .fits(Webhooks.valuesOf(delivery).with("input", () -> requests.withDefaults(input))));
            }
        }
    }
}
