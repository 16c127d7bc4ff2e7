package dev.patchbay.internal.signing;

import dev.patchbay.internal.UrlCoding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes parameters the one way that both OAuth 1.0a and AWS sign them. */
final class Parameters {
    private final List<Map.Entry<String, String>> encoded = new ArrayList<>();

    Parameters add(String name, String value) {
        encoded.add(Map.entry(UrlCoding.encode(name), UrlCoding.encode(value)));
        return this;
    }

    /** Adds those of a query or a form. */
    Parameters addAll(@Nullable String form) {
        UrlCoding.parseForm(form == null ? "" : form)
                .forEach((name, values) -> values.forEach(value -> add(name, value)));
        return this;
    }

    /** Percent-encoded, and sorted by name and then by value. */
    String canonical() {
        return encoded.stream()
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(pair -> pair.getKey() + "=" + pair.getValue())
                .collect(Collectors.joining("&"));
    }
}
