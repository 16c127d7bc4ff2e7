package dev.patchbay.providers;

import dev.patchbay.action.Option;
import dev.patchbay.action.OptionQuery;
import dev.patchbay.connection.Page;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Searches lists that their vendor can only page through. */
final class Pickers {
    // Bounds the requests that one keystroke costs.
    private static final int MAX_PAGES = 5;

    private Pickers() {}

    /** Passes over pages without a match. The result may still be empty and have a cursor. */
    static Page<Option> search(OptionQuery query, Function<@Nullable String, Page<Option>> fetch) {
        Page<Option> page = new Page<>(List.of(), query.cursor());
        for (int i = 0; i < MAX_PAGES && page.items().isEmpty() && (i == 0 || page.next() != null); i++) {
            Page<Option> whole = fetch.apply(page.next());
            page = new Page<>(matching(query, whole.items()), whole.next());
        }
        return page;
    }

    static Page<Option> sorted(OptionQuery query, List<Option> all) {
        return new Page<>(
                matching(query, all).stream()
                        .sorted(Comparator.comparing(Option::label, String.CASE_INSENSITIVE_ORDER))
                        .toList(),
                null);
    }

    static ConnectorException malformedCursor() {
        return new ConnectorException(
                ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The cursor is malformed. Use the one from the page before.");
    }

    private static List<Option> matching(OptionQuery query, List<Option> options) {
        String wanted = query.search().strip().toLowerCase(Locale.ROOT);
        return options.stream()
                .filter(option -> option.label().toLowerCase(Locale.ROOT).contains(wanted))
                .toList();
    }
}
