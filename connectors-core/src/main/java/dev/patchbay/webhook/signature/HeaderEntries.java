package dev.patchbay.webhook.signature;

import dev.patchbay.http.WebRequest;
import java.util.ArrayList;
import java.util.List;

/** The parts of a header that start with a prefix. A header may repeat, and may go by several names. */
record HeaderEntries(List<String> names, String separator, String prefix) {
    private static final int MAX_LENGTH = 8192;

    static HeaderEntries whole(String prefix, String... names) {
        return new HeaderEntries(List.of(names), "", prefix);
    }

    /** Without the prefix. */
    List<String> of(WebRequest request) throws Rejection {
        List<String> found = new ArrayList<>();
        long length = 0;
        for (String name : names) {
            for (String value : request.headers().getOrDefault(name, List.of())) {
                length += value.length() + 1L;
                if (length > MAX_LENGTH + 1) {
                    throw new Rejection("The header " + label() + " is longer than " + MAX_LENGTH + " characters.");
                }
                collect(value, found);
            }
        }
        return found;
    }

    String label() {
        return String.join(" or ", names);
    }

    private void collect(String value, List<String> found) {
        int start = 0;
        while (start < value.length()) {
            int next = separator.isEmpty() ? -1 : value.indexOf(separator, start);
            int end = next < 0 ? value.length() : next;
            String entry = value.substring(start, end).strip();
            if (entry.startsWith(prefix)) {
                found.add(entry.substring(prefix.length()));
            }
            start = end + separator.length();
        }
    }
}
