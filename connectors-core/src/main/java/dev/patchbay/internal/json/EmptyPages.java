package dev.patchbay.internal.json;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;

/** Tells a page that has no items from an error, and from one whose items have another name. */
public final class EmptyPages {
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

    private EmptyPages() {}

    public static Optional<String> whyNotEmpty(JsonNode body, boolean nameInDoubt) {
        if (body.propertyStream().anyMatch(EmptyPages::reportsError)) {
            return Optional.of("reports an error");
        }
        return nameInDoubt && !countsNone(body) && !arraysIn(body).isEmpty()
                ? Optional.of("has an array under another name")
                : Optional.empty();
    }

    public static boolean reportsError(Map.Entry<String, JsonNode> field) {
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
    public static boolean echoesFilter(Map.Entry<String, JsonNode> field) {
        return FILTER_FIELD.matcher(field.getKey()).matches()
                && FILTER_WORD.matcher(field.getValue().asString("")).matches();
    }

    public static boolean countsNone(JsonNode body) {
        return body.propertyStream()
                .anyMatch(field -> COUNT_FIELD.matcher(field.getKey()).matches()
                        && field.getValue().asString("").equals("0"));
    }

    /** The paths of the arrays that could be the list. */
    public static List<String> arraysIn(JsonNode body) {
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
