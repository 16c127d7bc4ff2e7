package dev.patchbay.internal.store;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;

import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Binding;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Re-encrypts and purges what is stored. See {@code Maintenance}. */
public record StoreMaintenance(Storage storage, Rows rows, RowCipher cipher, Keyring keyring, Signals signals) {
    private static final Logger LOG = LoggerFactory.getLogger(StoreMaintenance.class);
    private static final Pattern CURSOR = Pattern.compile("c[0-9a-f]{32}|v[!-~]*");
    private static final int PURGE_BATCH = 1000;

    /** What one step of a re-encryption did. */
    public record Step(
            long rewritten, long unreadable, @Nullable String next) {}

    /** Connections come first, with cursors that start with "c", and then values, with "v". */
    public Step reencrypt(@Nullable String cursor, int limit) {
        return signals.operation("maintenance.reencrypt", null, span -> {
            Require.pageSize(limit);
            if (cursor != null && !CURSOR.matcher(cursor).matches()) {
                throw new ConnectorException(
                        CONNECTOR_ARGUMENT_INVALID,
                        "The cursor is malformed. Pass the one from the step before, or null.");
            }
            String position = cursor == null || cursor.length() == 1 ? null : cursor.substring(1);
            if (cursor != null && cursor.startsWith("v")) {
                Page<StoredValue> page =
                        storage.values("adapter.value.list", (values, now) -> values.scan(position, limit, now));
                return reseal(page.items(), this::reseal, page.next() == null ? null : "v" + page.next());
            }
            List<StoredConnection> page = rows.page(ConnectionQuery.ALL, position, limit);
            return reseal(
                    page,
                    this::reseal,
                    page.size() < limit ? "v" : "c" + page.get(limit - 1).id());
        });
    }

    private static <T> Step reseal(List<T> page, Predicate<T> rewrite, @Nullable String next) {
        long rewritten = 0;
        long unreadable = 0;
        for (T each : page) {
            try {
                rewritten += rewrite.test(each) ? 1 : 0;
            } catch (ConnectorException e) {
                if (e.code() == CONNECTOR_DECRYPT_FAILED || e.code() == CONNECTOR_DATA_UNREADABLE) {
                    LOG.warn("Something stored was not re-encrypted: {}", e.getMessage());
                    unreadable++;
                } else if (e.code() != CONNECTOR_NOT_CONNECTED) {
                    throw e;
                }
            }
        }
        return new Step(rewritten, unreadable, next);
    }

    private boolean reseal(StoredConnection stored) {
        return Row.of(stored).data().envelopes().anyMatch(keyring::needsResealing)
                && rows.modify(stored.key(), stored.id(), cipher::resealed).written();
    }

    /** A value that was changed meanwhile has its writer's key. */
    private boolean reseal(StoredValue stored) {
        if (!keyring.needsResealing(stored.value())) {
            return false;
        }
        Binding binding = ValueNamespace.binding(stored.key());
        StoredValue resealed = new StoredValue(
                stored.key(), keyring.seal(keyring.open(stored.value(), binding), binding), stored.expiresAt());
        return storage.values(
                "adapter.value.put", (values, now) -> values.compareAndSet(stored.value(), resealed, now));
    }

    public long purgeExpired() {
        return signals.operation("maintenance.purge", null, span -> {
            long total = 0;
            for (int purged = PURGE_BATCH; purged == PURGE_BATCH; total += purged) {
                purged = storage.purge(PURGE_BATCH);
            }
            return total;
        });
    }
}
