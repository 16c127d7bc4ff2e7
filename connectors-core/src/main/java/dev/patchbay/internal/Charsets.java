package dev.patchbay.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the charset of a body. */
public final class Charsets {
    private static final Pattern DECLARED = Pattern.compile("(?i);\\s*charset\\s*=\\s*[\"']?([\\w.:-]+)");

    private Charsets() {}

    /** The charset that a {@code Content-Type} names, if Java knows it. */
    public static Optional<Charset> declared(String contentType) {
        Matcher declared = DECLARED.matcher(contentType);
        return declared.find() ? named(declared.group(1)) : Optional.empty();
    }

    public static Optional<Charset> named(String name) {
        try {
            return Optional.of(Charset.forName(name.strip()));
        } catch (IllegalArgumentException unknown) {
            return Optional.empty();
        }
    }

    /** Converts a body from its declared charset. Valid UTF-8 is returned as it is, since it is often mislabelled. */
    public static byte[] asUtf8(byte[] body, String contentType) {
        return declared(contentType)
                .filter(charset -> !charset.equals(UTF_8) && !charset.equals(US_ASCII) && !isUtf8(body))
                .map(charset -> new String(body, charset).getBytes(UTF_8))
                .orElse(body);
    }

    /** Checks in small steps, so that a large body is not copied. */
    public static boolean isUtf8(byte[] bytes) {
        CharsetDecoder decoder = UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(1024);
        CoderResult result = CoderResult.OVERFLOW;
        while (result.isOverflow()) {
            result = decoder.decode(in, out.clear(), true);
        }
        return !result.isError();
    }
}
