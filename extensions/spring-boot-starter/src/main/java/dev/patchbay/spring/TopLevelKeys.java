package dev.patchbay.spring;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the outermost keys of YAML or JSON. It does not parse, because a malformed file must be recognised too. */
final class TopLevelKeys {
    // The keys that matter are ASCII. Dropping other bytes takes care of UTF-16 and byte order marks.
    private static final Pattern NOT_ASCII = Pattern.compile("[^\\x01-\\x7f]");
    private static final Pattern NO_CONTENT = Pattern.compile("\\s*(#|//|---|```|$)");
    private static final Pattern BLOCK_KEY = Pattern.compile("[\"']?(\\w++)[\"']?\\s*:");
    private static final Pattern FLOW_TOKEN =
            Pattern.compile(BLOCK_KEY.pattern() + "|\\w++|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|([{\\[])|([}\\]])");

    private TopLevelKeys() {}

    /** Takes the file as one character for each byte. */
    static Set<String> of(String content) {
        List<String> lines = NOT_ASCII
                .matcher(content)
                .replaceAll("")
                .lines()
                .filter(line -> !NO_CONTENT.matcher(line).lookingAt())
                .toList();
        String text = String.join("\n", lines).stripIndent();
        return text.stripLeading().startsWith("{") ? betweenBraces(text) : atLineStarts(text);
    }

    private static Set<String> atLineStarts(String text) {
        Set<String> keys = new HashSet<>();
        text.lines().map(BLOCK_KEY::matcher).filter(Matcher::lookingAt).forEach(key -> keys.add(key.group(1)));
        return keys;
    }

    private static Set<String> betweenBraces(String text) {
        Set<String> keys = new HashSet<>();
        int depth = 0;
        for (Matcher token = FLOW_TOKEN.matcher(text); token.find(); ) {
            if (token.group(2) != null) {
                depth++;
            } else if (token.group(3) != null) {
                depth--;
            } else if (token.group(1) != null && depth <= 1) {
                keys.add(token.group(1));
            }
        }
        return keys;
    }
}
