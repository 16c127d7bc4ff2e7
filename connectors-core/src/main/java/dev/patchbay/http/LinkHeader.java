package dev.patchbay.http;

import dev.patchbay.internal.UrlCoding;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the {@code Link} header of RFC 8288, where a quoted parameter may hold any of its punctuation. */
final class LinkHeader {
    // Either a target, or a parameter with a quoted or a bare value.
    private static final Pattern PART =
            Pattern.compile("<([^<>]*+)>|;\\s*+([\\w*-]++)\\s*+=\\s*+(?:\"((?:[^\"\\\\]++|\\\\.)*+)\"|([^;,<]*+))");

    private LinkHeader() {}

    static Optional<String> next(List<String> headers) {
        for (String header : headers) {
            String target = null;
            for (Matcher part = PART.matcher(header); part.find(); ) {
                if (part.group(1) != null) {
                    target = part.group(1);
                } else if (target != null && part.group(2).equalsIgnoreCase("rel")) {
                    String relations = part.group(3) != null ? part.group(3) : part.group(4);
                    if (Stream.of(relations.split("[\\s']+")).anyMatch("next"::equalsIgnoreCase)) {
                        return Optional.of(UrlCoding.fromHeader(target));
                    }
                }
            }
        }
        return Optional.empty();
    }
}
