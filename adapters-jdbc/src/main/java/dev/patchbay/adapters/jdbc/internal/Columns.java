package dev.patchbay.adapters.jdbc.internal;

import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.StoredConnection;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** How the tables keep times, statuses and text. */
public final class Columns {
    /** The expiry of a value that never expires. */
    public static final long NEVER = Long.MAX_VALUE;

    private static final Instant EARLIEST = Instant.ofEpochMilli(Long.MIN_VALUE);
    private static final Instant LATEST = Instant.ofEpochMilli(NEVER - 1);

    private Columns() {}

    public static long millis(@Nullable Instant instant) {
        if (instant == null) {
            return NEVER;
        }
        return (instant.isAfter(LATEST) ? LATEST : instant.isBefore(EARLIEST) ? EARLIEST : instant).toEpochMilli();
    }

    public static @Nullable Instant expiry(long millis) {
        return millis == NEVER ? null : Instant.ofEpochMilli(millis);
    }

    public static ConnectionStatus status(String name) {
        try {
            return ConnectionStatus.valueOf(name);
        } catch (IllegalArgumentException e) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_DATA_UNREADABLE,
                    "A connection has a status that this release does not know. Upgrade Patchbay.",
                    e);
        }
    }

    /** What an update of a connection sets, in the order of the table. */
    public static @Nullable Object[] changeable(StoredConnection connection) {
        return new @Nullable Object[] {
            connection.version(),
            connection.status().name(),
            connection.webhookHash(),
            connection.providerAccountId(),
            connection.data(),
            millis(connection.updatedAt())
        };
    }

    /** PostgreSQL has no NUL, and half a surrogate pair would be written as "?" and so match other text. */
    static boolean storable(@Nullable String text) {
        for (int i = 0; text != null && i < text.length(); i++) {
            char unit = text.charAt(i);
            if (Character.isHighSurrogate(unit)
                    && i + 1 < text.length()
                    && Character.isLowSurrogate(text.charAt(i + 1))) {
                i++;
            } else if (unit == 0 || Character.isSurrogate(unit)) {
                return false;
            }
        }
        return true;
    }

    static void requireStorable(@Nullable String text) {
        if (!storable(text)) {
            throw new ConnectorException(
                    ErrorCode.CONNECTOR_ARGUMENT_INVALID, "The text holds a NUL or half a surrogate pair. Remove it.");
        }
    }
}
