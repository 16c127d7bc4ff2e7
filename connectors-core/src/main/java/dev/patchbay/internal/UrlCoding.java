package dev.patchbay.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Percent-encoding for paths, queries and forms. */
public final class UrlCoding {
    private static final Pattern ORIGIN = Pattern.compile("^([A-Za-z][\\w+.-]*:)?//[^/?#]*");
    private static final Pattern ILLEGAL = Pattern.compile("[^\\w.~:/?@!$&'()*+,;=%\\[\\]-]|%(?!\\p{XDigit}{2})");
    private static final Pattern HIGH_BYTE = Pattern.compile("[\\x80-\\xff]");

    private UrlCoding() {}

    /**
     * Encodes what a provider's link holds and no URL may, such as a space, as browsers do. The host is left alone, and
     * the fragment, which is never sent, is dropped.
     */
    public static String repaired(String link) {
        String bare = link.strip().replaceFirst("(?s)#.*", "");
        Matcher origin = ORIGIN.matcher(bare);
        int path = origin.find() ? origin.end() : 0;
        String[] pathAndQuery = ILLEGAL.matcher(bare.substring(path))
                .replaceAll(illegal -> encode(illegal.group()))
                .split("(?=\\?)", 2);
        pathAndQuery[0] = pathAndQuery[0].startsWith("?")
                ? pathAndQuery[0]
                : pathAndQuery[0].replace("[", "%5B").replace("]", "%5D");
        return bare.substring(0, path) + String.join("", pathAndQuery);
    }

    /** Each character of a header is one byte. Encoding those bytes as they are keeps a link in any charset. */
    public static String fromHeader(String link) {
        return HIGH_BYTE
                .matcher(link)
                .replaceAll(high -> "%"
                        + HexFormat.of().withUpperCase().toHexDigits((byte)
                                high.group().charAt(0)));
    }

    /** Leaves only unreserved characters as they are, so the result is safe in any part of a URL. */
    public static String encode(String text) {
        return URLEncoder.encode(text, UTF_8)
                .replace("+", "%20")
                .replace("*", "%2A")
                .replace("%7E", "~");
    }

    public static String form(Iterable<Map.Entry<String, String>> pairs) {
        StringJoiner form = new StringJoiner("&");
        pairs.forEach(pair -> form.add(encode(pair.getKey()) + "=" + encode(pair.getValue())));
        return form.toString();
    }

    /** Adds to the URL's query, in front of any fragment. */
    public static String withQuery(String url, Iterable<Map.Entry<String, String>> pairs) {
        String query = form(pairs);
        if (query.isEmpty()) {
            return url;
        }
        int end = url.indexOf('#') < 0 ? url.length() : url.indexOf('#');
        String head = url.substring(0, end);
        return head + (head.contains("?") ? "&" : "?") + query + url.substring(end);
    }

    /** Sets a query parameter in place of any of that name, and leaves the others as they are spelled. */
    public static String withParameter(String url, String name, String value) {
        String bare = url.replaceFirst("(?s)#.*", "");
        int start = bare.indexOf('?');
        StringJoiner kept = new StringJoiner("&", "?", "").setEmptyValue("");
        for (String pair : (start < 0 ? "" : bare.substring(start + 1)).split("&", -1)) {
            if (!pair.isEmpty() && !parseForm(pair).containsKey(name)) {
                kept.add(pair);
            }
        }
        return withQuery((start < 0 ? bare : bare.substring(0, start)) + kept, List.of(Map.entry(name, value)));
    }

    /** Keeps repeated names and empty values. A part with a broken escape is kept as it came. */
    public static Map<String, List<String>> parseForm(String form) {
        return parseForm(form, UTF_8);
    }

    public static Map<String, List<String>> parseForm(String form, Charset charset) {
        Map<String, List<String>> values = new LinkedHashMap<>();
        for (String pair : form.split("&", -1)) {
            if (!pair.isEmpty()) {
                int equals = pair.indexOf('=');
                values.computeIfAbsent(
                                decode(equals < 0 ? pair : pair.substring(0, equals), charset),
                                name -> new ArrayList<>())
                        .add(equals < 0 ? "" : decode(pair.substring(equals + 1), charset));
            }
        }
        return values;
    }

    private static String decode(String text, Charset charset) {
        try {
            return URLDecoder.decode(text, charset);
        } catch (IllegalArgumentException brokenEscape) {
            return text;
        }
    }
}
