package dev.patchbay.webhook.signature;

import dev.patchbay.http.WebRequest;
import dev.patchbay.webhook.signature.HmacBuilder.Encoding;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Where signatures are, and how they are written. */
record SignatureHeader(HeaderEntries entries, Encoding encoding) {
    static SignatureHeader hex(String name, String prefix) {
        return new SignatureHeader(HeaderEntries.whole(prefix, name), Encoding.HEX);
    }

    static SignatureHeader base64(String... names) {
        return new SignatureHeader(HeaderEntries.whole("", names), Encoding.BASE64);
    }

    /** Every readable one, and at least one. */
    List<byte[]> signatures(WebRequest request) throws Rejection {
        List<byte[]> signatures = new ArrayList<>();
        for (String entry : entries.of(request)) {
            byte[] signature = decode(entry);
            if (signature.length > 0) {
                signatures.add(signature);
            }
        }
        if (signatures.isEmpty()) {
            throw new Rejection("The header " + entries.label() + " is missing or has no readable signature.");
        }
        return signatures;
    }

    // Only the one spelling that vendors send, so that a signature has no second form.
    private byte[] decode(String text) {
        try {
            boolean hex = encoding == Encoding.HEX;
            byte[] bytes =
                    hex ? HexFormat.of().parseHex(text) : Base64.getDecoder().decode(text);
            boolean canonical = hex
                    ? isLowerCase(text)
                    : Base64.getEncoder().encodeToString(bytes).equals(text);
            return canonical ? bytes : new byte[0];
        } catch (IllegalArgumentException malformed) {
            return new byte[0];
        }
    }

    private static boolean isLowerCase(String hex) {
        return hex.toLowerCase(Locale.ROOT).equals(hex);
    }
}
