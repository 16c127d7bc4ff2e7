package dev.patchbay.internal.http;

import dev.patchbay.http.ApiResponse;
import dev.patchbay.internal.Text;
import dev.patchbay.internal.json.Trees;
import dev.patchbay.internal.masking.Redactor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Finds a page's items. Many APIs leave the field out of an empty page, so this tells such a page from a fault. */
public final class PageItems {
    private static final Pattern ERROR_FIELD =
            Pattern.compile("(?i)errors?|error_?(code|messages?|msg)|fault|exception");
    private static final Pattern SUCCESS_FIELD = Pattern.compile("(?i)ok|success");
    private static final Pattern MESSAGE_FIELD = Pattern.compile("(?i)message|msg|detail|status|stat|result|code");
    private static final Pattern ERROR_WORDS = Pattern.compile(
            "(?i)error|fail|invalid|denied|unauthori|forbidden|exceed"
                    + "|rate.?limit|too many|expired|unavailable|try again|maintenance|timed?.?out|went wrong|^[45]\\d\\d$");
    private static final Pattern FILTER_FIELD = Pattern.compile("(?i)status|result");
    private static final Pattern FILTER_WORD = Pattern.compile("(?i)(?!(error|[45]\\d\\d)$)[\\w.,-]+");
    private static final Pattern NOTHING_FOUND =
            Pattern.compile("(?i)(\\bno|zero)[ _](more[ _])?(record|result|item|data|content|error)");
    private static final Pattern COUNT_FIELD = Pattern.compile("(?i)count|total_?(count|results|size|items)?");
    // Arrays that APIs send beside their items, also on an empty page.
    private static final Pattern ASIDE = Pattern.compile("(?i)_?links|schemas|warnings|notices|unreachable|facets"
            + "|fields|columns|sort|filters?|(response_)?meta(data)?|pagination|paging");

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
                .anyMatch(each -> reportsError(each) && !(found.isArray() && echoesFilter(each)))) {
            throw Pages.broken(
                    "has no items and reports an error: " + secrets.get().line(page.text(), 300));
        }
        boolean absent = body.isObject() && (found.isMissingNode() || found.isNull());
        List<String> others =
                fieldSeen || found.isArray() || found.isNull() || countsNone(body) ? List.of() : arraysIn(body);
        if (!found.isArray() && !(absent && others.isEmpty())) {
            throw Pages.broken("has no array at " + Text.quote(field)
                    + (others.isEmpty()
                            ? ""
                            : ", but has one at " + secrets.get().line(String.join(" and ", others), 200))
                    + ". Check the name given to Paging.");
        }
        return found;
    }

    public static Optional<String> whyNotEmpty(JsonNode body, boolean nameInDoubt) {
        if (body.propertyStream().anyMatch(PageItems::reportsError)) {
            return Optional.of("reports an error");
        }
        return nameInDoubt && !countsNone(body) && !arraysIn(body).isEmpty()
                ? Optional.of("has an array under another name")
                : Optional.empty();
    }

    private static boolean reportsError(Map.Entry<String, JsonNode> field) {
        JsonNode value = field.getValue();
        String text = value.isContainer() ? value.toString() : value.asString("");
        if (NOTHING_FOUND.matcher(text).find()) {
            return false;
        } else if (ERROR_FIELD.matcher(field.getKey()).matches()) {
            return value.isContainer() ? !value.isEmpty() : !text.matches("(?i)|0|200|false|null|none|ok|success");
        } else if (SUCCESS_FIELD.matcher(field.getKey()).matches()) {
            return text.equals("false");
        }
        return MESSAGE_FIELD.matcher(field.getKey()).matches()
                && value.isValueNode()
                && ERROR_WORDS.matcher(text).find();
    }

    /** Beside an empty list, {@code "status": "failed"} is what was asked for, as in a list of failed payments. */
    private static boolean echoesFilter(Map.Entry<String, JsonNode> field) {
        return FILTER_FIELD.matcher(field.getKey()).matches()
                && FILTER_WORD.matcher(field.getValue().asString("")).matches();
    }

    private static boolean countsNone(JsonNode body) {
        return body.propertyStream()
                .anyMatch(field -> COUNT_FIELD.matcher(field.getKey()).matches()
                        && field.getValue().asString("").equals("0"));
    }

    /** The paths of the arrays that could be the list. */
    private static List<String> arraysIn(JsonNode body) {
        List<String> paths = new ArrayList<>();
        Trees.walk(body, (at, node) -> {
            if (!at.matches() && ASIDE.matcher(at.last().getMatchingProperty()).matches()) {
                return false;
            } else if (node.isArray() && !node.isEmpty()) {
                paths.add("'" + Trees.path(body, at) + "'");
            }
            return node.isObject();
        });
        return paths;
    }
}
