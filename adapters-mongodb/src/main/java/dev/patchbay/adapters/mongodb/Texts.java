package dev.patchbay.adapters.mongodb;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/** What text a document can hold. */
final class Texts {
    /** A document takes 16 MiB, and its other fields need some of that. */
    private static final int MAX_BYTES = (16 << 20) - (64 << 10);

    private Texts() {}

    /** Half a surrogate pair would be read back as other text. */
    static boolean isWhole(@Nullable String text) {
        return text == null
                || text.codePoints()
                        .noneMatch(point -> point >= Character.MIN_SURROGATE && point <= Character.MAX_SURROGATE);
    }

    static String storable(String text) {
        if (!isWhole(text)) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The text holds half a surrogate pair. Remove it.");
        } else if (text.length() > MAX_BYTES / 3 && text.getBytes(UTF_8).length > MAX_BYTES) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE,
                    "MongoDB takes 16 MB in a document, which is about 12 MB before encryption, and this value is larger."
                            + " Store less in one value or event, or use a SQL adapter.");
        }
        return text;
    }
}
