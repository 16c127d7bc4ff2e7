package dev.patchbay.definitions;

import dev.patchbay.Connector;
import dev.patchbay.action.Option;
import dev.patchbay.connection.Page;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import tools.jackson.databind.JsonNode;

/** Reads one entry of {@code pickers}. */
final class Pickers {
    private Pickers() {}

    static void addTo(Connector.Builder<JsonNode> connector, String name, Setting picker, Requests ofFile) {
        picker.readThen(() -> {
            Requests requests = FormSources.requestsOf(picker, ofFile);
            Names names = requests.names().withSpecial("search");
            Listing listing = requests.listing(picker, names);
            Optional<Expression> value = Expression.read(picker.require("value", "id"), names.withReply());
            Optional<Expression> label = Expression.read(picker.get("label"), names.withReply());
            boolean providerSearches = listing.request().uses("search");
            return () -> connector.options(name, (ctx, query, form) -> {
                String search = query.search().strip();
                Values values = FormSources.valuesOf(ctx, form, requests)
                        .withText("search", () -> search.isEmpty() ? null : search);
                Listing.Batch batch = Cursors.page("picker:" + name, listing, ctx, values, query.cursor());
                List<Option> options = batch.items().stream()
                        .filter(listing::isWanted)
                        .map(item -> item.about(listing.resultOf(item)))
                        .map(item -> option(item, value.orElseThrow(), label))
                        .filter(option -> providerSearches
                                || option.label().toLowerCase(Locale.ROOT).contains(search.toLowerCase(Locale.ROOT)))
                        .toList();
                return new Page<>(options, batch.next());
            });
        });
    }

    private static Option option(Values item, Expression value, Optional<Expression> label) {
        String id = value.requireText(item);
        return new Option(id, label.flatMap(expression -> expression.text(item)).orElse(id));
    }
}
