package dev.patchbay.definitions;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where the application wants a file's URLs to lead. */
final class Addresses {
    private static final String HTTPS = "https://";

    private final Map<String, String> replacements = new LinkedHashMap<>();
    private @Nullable String standIn;

    void replace(String prefix, String replacement) {
        replacements.put(withoutSlash(prefix), withoutSlash(replacement));
    }

    void standIn(String baseUrl) {
        // Without placeholders, so that no tenant's config has a say in it.
        if (!baseUrl.matches("https?://[^\\s{}?#@/][^\\s{}?#@]*")) {
            throw Mistakes.inCode(
                    "The stand-in's URL must be a fixed http or https URL, without placeholders or a query.");
        }
        this.standIn = withoutSlash(baseUrl);
    }

    String of(String url) {
        String replaced = replacements.entrySet().stream()
                .filter(entry -> startsWith(url, entry.getKey()))
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .map(entry -> entry.getValue() + url.substring(entry.getKey().length()))
                .orElse(url);
        return standIn == null ? replaced : moved(replaced, standIn);
    }

    /** The pattern for a URL that the provider names in a reply. A stand-in names one of its own. */
    String ofPattern(String regex) {
        return standIn == null ? regex : moved(regex, Pattern.quote(standIn));
    }

    /** A mistyped prefix would otherwise leave requests going to the vendor's production hosts. */
    void requireMatches(List<String> urls) {
        for (String prefix : replacements.keySet()) {
            if (urls.stream().noneMatch(url -> startsWith(url, prefix))) {
                throw Mistakes.inCode(
                        "replaceUrl found no URL that starts with " + prefix + ". There are " + urls + ".");
            }
        }
    }

    private static String moved(String url, String base) {
        return url.startsWith(HTTPS) ? base + "/" + url.substring(HTTPS.length()) : url;
    }

    private static boolean startsWith(String url, String prefix) {
        return (url + "/").startsWith(prefix + "/");
    }

    private static String withoutSlash(String url) {
        return url.replaceFirst("/$", "");
    }
}
