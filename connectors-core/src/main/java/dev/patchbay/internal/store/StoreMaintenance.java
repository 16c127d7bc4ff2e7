package dev.patchbay.internal.store;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Binding;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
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
                return resealValues(page.items(), page.next() == null ? null : "v" + page.next());
            }
            List<StoredConnection> page = rows.page(ConnectionQuery.ALL, position, limit);
            return resealConnections(
                    page, page.size() < limit ? "v" : "c" + page.get(limit - 1).id());
        });
    }

    /** A connection that was changed meanwhile may still have parts under the old key, so it is done again by itself. */
    private Step resealConnections(List<StoredConnection> page, String next) {
        List<Row> resealed = new ArrayList<>();
        long unreadable = countUnreadable(page, stored -> {
            Row row = Row.of(stored);
            if (row.data().envelopes().anyMatch(keyring::needsResealing)) {
                resealed.add(cipher.resealed(row));
            }
        });
        Set<ConnectionKey> written = new HashSet<>(resealed.isEmpty() ? Set.of() : rows.updateAll(resealed));
        unreadable += countUnreadable(resealed, row -> {
            if (!written.contains(row.key())
                    && rows.modify(row.key(), row.id(), cipher::resealed).written()) {
                written.add(row.key());
            }
        });
        return new Step(written.size(), unreadable, next);
    }

    /** A value that was changed meanwhile has its writer's key. */
    private Step resealValues(List<StoredValue> page, @Nullable String next) {
        Map<StoredValue, String> resealed = new HashMap<>();
        long unreadable = countUnreadable(page, stored -> {
            if (keyring.needsResealing(stored.value())) {
                Binding binding = ValueNamespace.binding(stored.key());
                resealed.put(stored, keyring.seal(keyring.open(stored.value(), binding), binding));
            }
        });
        int written = resealed.isEmpty()
                ? 0
                : storage.values("adapter.value.put", (values, now) -> values.replaceTexts(resealed, now));
        return new Step(written, unreadable, next);
    }

    /** Runs the work for each item. One that cannot be read, or is gone, does not stop the rest. */
    private static <T> long countUnreadable(List<T> items, Consumer<T> work) {
        long unreadable = 0;
        for (T each : items) {
            try {
                work.accept(each);
            } catch (ConnectorException e) {
                if (e.code() == CONNECTOR_DECRYPT_FAILED || e.code() == CONNECTOR_DATA_UNREADABLE) {
                    LOG.warn("Something stored was not re-encrypted: {}", e.getMessage());
                    unreadable++;
                } else if (e.code() != CONNECTOR_NOT_CONNECTED) {
                    throw e;
                }
            }
        }
        return unreadable;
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
