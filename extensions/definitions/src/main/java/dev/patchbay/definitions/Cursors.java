package dev.patchbay.definitions;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.patchbay.connection.ConnectorContext;
import dev.patchbay.error.ConnectorException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/**
 * Gives callers the cursors of a list. The URL of a next page stays in the connection's state and the caller gets a
 * name for it, because the URL may hold a secret, and a caller who could send one back could fetch any path.
 */
final class Cursors {
    private static final Duration LIFETIME = Duration.ofDays(1);

    private Cursors() {}

    /** Reads the page that a caller's cursor leads to. The batch's {@code next} is fit to be shown. */
    static Listing.Batch page(
            String owner, Listing listing, ConnectorContext<?> ctx, Values values, @Nullable String cursor) {
        String given = cursor == null || cursor.isEmpty() ? null : cursor;
        if (!listing.followsUrls()) {
            return listing.page(ctx, values, given);
        } else if (given != null && !given.matches("[0-9a-f]{32}")) {
            throw unknown();
        }
        String url = given == null
                ? null
                : ctx.state().get(nameOf(owner, given), String.class).orElseThrow(Cursors::unknown);
        Listing.Batch batch = listing.page(ctx, values, url);
        if (batch.next() == null) {
            return batch;
        }
        String next = digest(batch.next());
        ctx.state().set(nameOf(owner, next), batch.next(), LIFETIME);
        return new Listing.Batch(batch.items(), next, batch.reply(), batch.listed());
    }

    static ConnectorException unknown() {
        return new ConnectorException(
                CONNECTOR_ARGUMENT_INVALID,
                "The cursor is not one that this list gave, or is over a day old. Start again without one.");
    }

    static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)), 0, 16);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    private static String nameOf(String owner, String cursor) {
        return "page:" + owner + ":" + cursor;
    }
}
