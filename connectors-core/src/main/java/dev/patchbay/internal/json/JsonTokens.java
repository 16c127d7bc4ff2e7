package dev.patchbay.internal.json;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.error.ConnectorException;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** Counts the tokens of a document without building it. A tree takes up to 80 bytes a token, however short the text. */
public final class JsonTokens {
    private static final long DEFAULT_LIMIT = 1_000_000;

    private JsonTokens() {}

    /** A million, and more in proportion where the limit in bytes was raised above its default. */
    public static long defaultLimit(long maxBytes, long defaultMaxBytes) {
        return (long) (DEFAULT_LIMIT * Math.max(1, (double) maxBytes / defaultMaxBytes));
    }

    /**
     * Stops counting past {@code limit}, or where the JSON is malformed.
     *
     * @param nestedField a field whose text is JSON that will be parsed too, or null
     */
    public static long count(byte[] json, long limit, @Nullable String nestedField) {
        long count = 0;
        try (JsonParser parser = Mappers.MASKING.createParser(json)) {
            for (JsonToken token = parser.nextToken(); token != null && count <= limit; token = parser.nextToken()) {
                boolean nested = nestedField != null
                        && token == JsonToken.VALUE_STRING
                        && nestedField.equals(parser.currentName());
                count += nested ? 1 + count(parser.getString().getBytes(UTF_8), limit, null) : 1;
            }
        } catch (JacksonException malformed) {
            // A parser that builds the tree gets no further either.
        }
        return count;
    }

    public static ConnectorException tooMany(long limit) {
        return new ConnectorException(
                CONNECTOR_PAYLOAD_TOO_LARGE,
                "The JSON has more than " + limit
                        + " tokens (names, values and brackets). Send less at once, or raise maxJsonTokens on the manager's builder.");
    }
}
