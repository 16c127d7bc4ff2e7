package dev.patchbay.webhook.signature;

import dev.patchbay.http.WebRequest;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the time at which a request says it was signed. */
interface Timestamp {
    /** The text as received, since that is what was signed. */
    String read(WebRequest request, Instant now) throws Rejection;

    static Timestamp none() {
        return (request, now) -> "";
    }

    static Timestamp inHeader(String name, @Nullable TimeWindow window) {
        return in(HeaderEntries.whole("", name), window);
    }

    /** Digits are required even without a window: else the start of a body could pass for the timestamp's end. */
    static Timestamp in(HeaderEntries entries, @Nullable TimeWindow window) {
        return (request, now) -> {
            List<String> found = entries.of(request);
            if (found.isEmpty() || !isNumber(found.get(0))) {
                throw new Rejection("The header " + entries.label() + " is missing or has no readable timestamp.");
            }
            if (window != null) {
                window.check(Long.parseLong(found.get(0)), now);
            }
            return found.get(0);
        };
    }

    private static boolean isNumber(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        // Any 18 digits fit a long.
        return !text.isEmpty() && text.length() <= 18;
    }
}
