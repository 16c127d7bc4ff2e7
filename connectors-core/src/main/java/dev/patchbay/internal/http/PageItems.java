package dev.patchbay.internal.http;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.json.EmptyPages;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.masking.Redactor;
import java.util.List;
import java.util.function.Supplier;
import tools.jackson.databind.JsonNode;

/** Finds a page's items. Many APIs leave the field out of an empty page, so this tells such a page from a fault. */
final class PageItems {
    private PageItems() {}

    /**
     * Returns an array, or an empty node.
     *
     * @param fieldSeen whether an earlier page had the field, which shows that its name is right
     */
    static JsonNode of(ApiResponse page, String field, boolean fieldSeen, Supplier<Redactor> secrets) {
        JsonNode body = page.json();
        JsonNode found = field.isEmpty() ? body : Trees.find(body, field);
        if (page.status() == 204 || (found.isArray() && !found.isEmpty())) {
            return found;
        } else if (body.isMissingNode()) {
            throw Pages.broken("is not JSON. It starts with: " + secrets.get().line(page.text(), 300));
        } else if (body.propertyStream()
                .anyMatch(
                        each -> EmptyPages.reportsError(each) && !(found.isArray() && EmptyPages.echoesFilter(each)))) {
            throw Pages.broken(
                    "has no items and reports an error: " + secrets.get().line(page.text(), 300));
        }
        boolean absent = body.isObject() && (found.isMissingNode() || found.isNull());
        List<String> others = fieldSeen || found.isArray() || found.isNull() || EmptyPages.countsNone(body)
                ? List.of()
                : EmptyPages.arraysIn(body);
        if (!found.isArray() && !(absent && others.isEmpty())) {
            throw Pages.broken("has no array at " + Text.quote(field)
                    + (others.isEmpty()
                            ? ""
                            : ", but has one at " + secrets.get().line(String.join(" and ", others), 200))
                    + ". Check the name given to Paging.");
        }
        return found;
    }
}
