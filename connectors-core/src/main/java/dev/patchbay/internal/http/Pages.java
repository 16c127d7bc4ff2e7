package dev.patchbay.internal.http;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.Paging;
import dev.patchbay.internal.Randoms;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.masking.Redactor;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches the next page only when the items of the last are used up, and fails a list that would never end. */
final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {
    private static final int MAX_REPEATS = 4;
    // A filter that the provider applies after cutting the pages can leave many of them empty.
    private static final int MAX_EMPTY_PAGES = 1000;

    private final Paging paging;
    private final Function<RequestSpec, RetryingRequest.Answer> fetch;
    private final Supplier<Redactor> secrets;
    private final Set<URI> visited = new HashSet<>();
    private final Set<String> origins = new HashSet<>();
    private final Set<String> fingerprints = new HashSet<>();
    // Pages that look like earlier ones wait here until a new page, or the end, shows that the list is moving.
    private final List<JsonNode> held = new ArrayList<>();
    private Iterator<JsonNode> items = Collections.emptyIterator();
    private RequestSpec spec;
    private RetryingRequest.@Nullable Answer last;
    private int lastCount;
    private int emptyPages;
    private boolean fieldSeen;
    private boolean ended;

    Pages(
            RequestSpec first,
            Paging paging,
            Function<RequestSpec, RetryingRequest.Answer> fetch,
            Supplier<Redactor> secrets) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.spec = first;
        this.paging = paging;
        this.fetch = fetch;
        this.secrets = secrets;
    }

    @Override
    public boolean tryAdvance(Consumer<? super JsonNode> action) {
        while (!items.hasNext()) {
            if (ended) {
                return false;
            }
            ended = last != null && !prepareNext(last);
            if (ended || fetchPage()) {
                items = held.stream().flatMap(JsonNode::valueStream).toList().iterator();
                held.clear();
            }
        }
        action.accept(items.next());
        return true;
    }

    /** Returns whether the page has items that no earlier one had. */
    private boolean fetchPage() {
        RetryingRequest.Answer page = fetch.apply(spec);
        JsonNode found = PageItems.of(page.reply(), paging.itemsField(), fieldSeen, secrets);
        fieldSeen |= found.isArray();
        visited.add(page.url());
        origins.add(UrlTemplate.origin(page.url()));
        last = page;
        lastCount = found.size();
        emptyPages = found.isEmpty() ? emptyPages + 1 : 0;
        if (found.isEmpty()) {
            return false;
        }
        held.add(found);
        return fingerprints.add(fingerprint(found));
    }

    /** Goes by ids where they tell the items apart, because a field such as a signed link changes with each request. */
    private static String fingerprint(JsonNode page) {
        List<String> ids = page.valueStream()
                .map(item -> Trees.text(item.path("id")))
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        return Randoms.sha256(ids.size() > 1 && ids.size() == page.size() ? ids.toString() : page.toString());
    }

    private boolean prepareNext(RetryingRequest.Answer page) {
        String link = paging.next()
                .url(page.reply(), page.url().toString(), lastCount)
                .filter(url -> !url.isBlank())
                .orElse(null);
        if (link == null) {
            return false;
        }
        URI next = UrlTemplate.follow(page.url(), link);
        if (next == null) {
            throw broken("names a next page that is not a URL.");
        } else if (visited.contains(next)) {
            throw broken("names a next page that was fetched already. If it is the last, say so with endsWhen.");
        } else if (held.size() >= MAX_REPEATS) {
            throw broken("repeats an earlier one, " + MAX_REPEATS + " times in a row. Check the name of the parameter"
                    + " given to Paging, or, if the provider repeats its last page, end the list with endsWhen.");
        } else if (emptyPages >= MAX_EMPTY_PAGES) {
            throw broken("is empty, " + MAX_EMPTY_PAGES + " times in a row, and still names a next one."
                    + " End the list with endsWhen.");
        }
        boolean sameOrigin = origins.equals(Set.of(UrlTemplate.origin(next)));
        spec = spec.at(next.toString(), sameOrigin ? spec.headers() : Map.of());
        return true;
    }

    static ConnectorException broken(String fault) {
        return new ConnectorException(CONNECTOR_HTTP_FAILED, "A page of the provider's list " + fault);
    }
}
