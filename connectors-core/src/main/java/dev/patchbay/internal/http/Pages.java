package dev.patchbay.internal.http;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.Paging;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.UrlTemplate;
import dev.patchbay.internal.json.Trees;
import java.net.URI;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Fetches the next page only when the items of the last are used up. */
final class Pages extends Spliterators.AbstractSpliterator<JsonNode> {
    private final Paging paging;
    private final Function<RequestSpec, RetryingRequest.Answer> fetch;
    private final Set<URI> visited = new HashSet<>();
    private Iterator<JsonNode> items = Collections.emptyIterator();
    private RequestSpec spec;
    private RetryingRequest.@Nullable Answer last;
    private int lastCount;

    Pages(RequestSpec first, Paging paging, Function<RequestSpec, RetryingRequest.Answer> fetch) {
        super(Long.MAX_VALUE, Spliterator.ORDERED);
        this.spec = first;
        this.paging = paging;
        this.fetch = fetch;
    }

    @Override
    public boolean tryAdvance(Consumer<? super JsonNode> action) {
        while (!items.hasNext()) {
            if (last != null && !prepareNext(last)) {
                return false;
            }
            fetchPage();
        }
        action.accept(items.next());
        return true;
    }

    private void fetchPage() {
        RetryingRequest.Answer page = fetch.apply(spec);
        JsonNode body = page.reply().json();
        JsonNode found = paging.itemsField().isEmpty() ? body : Trees.find(body, paging.itemsField());
        // Some APIs leave the field out of an empty page.
        boolean empty = page.reply().status() == 204 || (body.isObject() && (found.isMissingNode() || found.isNull()));
        if (!found.isArray() && !empty) {
            throw broken("has no array at " + Text.quote(paging.itemsField()) + ". Check the name given to Paging.");
        }
        visited.add(page.url());
        last = page;
        lastCount = found.size();
        items = found.iterator();
    }

    private boolean prepareNext(RetryingRequest.Answer page) {
        String link = paging.next()
                .url(page.reply(), page.url().toString(), lastCount)
                .orElse(null);
        if (link == null) {
            return false;
        }
        URI next = RequestAttempt.follow(page.url(), link);
        if (next == null || visited.contains(next)) {
            throw broken("names a next page that is not a URL, or that was fetched already.");
        }
        boolean sameOrigin = visited.stream().map(UrlTemplate::origin).allMatch(UrlTemplate.origin(next)::equals);
        spec = spec.at(next.toString(), sameOrigin ? spec.headers() : Map.of());
        return true;
    }

    private static ConnectorException broken(String fault) {
        return new ConnectorException(CONNECTOR_HTTP_FAILED, "A page of the provider's list " + fault);
    }
}
