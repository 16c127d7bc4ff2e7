package dev.patchbay.adapters.jdbc.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ValueKey;
import java.util.Base64;
import java.util.List;

/** The last key of a page, as ASCII. */
final class ScanCursor {
    private ScanCursor() {}

    static String encode(ValueKey key) {
        String path = String.join("\0", KeyRange.parts(key));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(path.getBytes(UTF_8));
    }

    /** Scope, identity, namespace and name. */
    static List<String> decode(String cursor) {
        List<String> parts;
        try {
            parts = List.of(new String(Base64.getUrlDecoder().decode(cursor), UTF_8).split("\0", -1));
        } catch (IllegalArgumentException e) {
            parts = List.of();
        }
        if (parts.size() != 4) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The cursor is malformed. Use that of the previous page.");
        }
        return parts;
    }
}
