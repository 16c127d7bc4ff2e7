package dev.patchbay.internal.operation;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DATA_UNREADABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_MANAGER_CLOSED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_NOT_CONNECTED;

import dev.patchbay.connection.Page;
import dev.patchbay.crypto.Binding;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Require;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.runtime.OpenConnection;
import dev.patchbay.internal.runtime.Services;
import dev.patchbay.internal.store.GrantInfo;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** See {@code Maintenance}. */
public final class Upkeep {
    private static final Logger LOG = LoggerFactory.getLogger(Upkeep.class);
    private static final Pattern CURSOR = Pattern.compile("c[0-9a-f]{32}|v[!-~]*");
    private static final int PURGE_BATCH = 1000;

    /** What one step of a re-encryption did. */
    public record Step(
            long rewritten, long unreadable, @Nullable String next) {}

    private final Services services;

    Upkeep(Services services) {
        this.services = services;
    }

    /** Connections come first, with cursors that start with "c", and then values, with "v". */
    public Step reencrypt(@Nullable String cursor, int limit) {
        return services.operation("maintenance.reencrypt", null, span -> {
            Require.pageSize(limit);
            if (cursor != null && !CURSOR.matcher(cursor).matches()) {
                throw new ConnectorException(
                        CONNECTOR_ARGUMENT_INVALID,
                        "The cursor is malformed. Pass the one from the step before, or null.");
            }
            String position = cursor == null || cursor.length() == 1 ? null : cursor.substring(1);
            if (cursor != null && cursor.startsWith("v")) {
                Page<StoredValue> page = services.storage.values(
                        "adapter.value.list", (values, now) -> values.scan(position, limit, now));
                return reseal(page.items(), this::reseal, page.next() == null ? null : "v" + page.next());
            }
            List<StoredConnection> page = services.rows.page(ConnectionQuery.ALL, position, limit);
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
        return Row.of(stored).data().envelopes().anyMatch(services.settings.keyring()::needsResealing)
                && services.rows
                        .modify(stored.key(), stored.id(), services.cipher::resealed)
                        .written();
    }

    /** A value that was changed meanwhile has its writer's key. */
    private boolean reseal(StoredValue stored) {
        Keyring keyring = services.settings.keyring();
        if (!keyring.needsResealing(stored.value())) {
            return false;
        }
        Binding binding = ValueNamespace.binding(stored.key());
        StoredValue resealed = new StoredValue(
                stored.key(), keyring.seal(keyring.open(stored.value(), binding), binding), stored.expiresAt());
        return services.storage.values(
                "adapter.value.put", (values, now) -> values.compareAndSet(stored.value(), resealed, now));
    }

    public long refreshIdle() {
        return services.operation(
                "maintenance.refresh_idle",
                null,
                span -> services.registry.all().stream()
                        .filter(spec -> spec.auths().stream().anyMatch(auth -> keepAlive(auth) != null))
                        .mapToLong(spec -> services.rows
                                .all(new ConnectionQuery(null, spec.key(), null, null))
                                .filter(stored -> refreshIfIdle(spec, stored))
                                .count())
                        .sum());
    }

    private boolean refreshIfIdle(ConnectorSpec<?> spec, StoredConnection stored) {
        try {
            Row row = Row.of(stored);
            GrantInfo grant = row.data().grant();
            Duration keepAlive = keepAlive(OpenConnection.authOf(spec, row));
            if (grant == null
                    || keepAlive == null
                    || !row.data().enabled()
                    || row.data().health().dead()
                    || services.signals.now().isBefore(grant.obtainedAt().plus(keepAlive))) {
                return false;
            }
            OpenConnection<?> connection = OpenConnection.open(spec, row, services.cipher);
            return connection.renewable()
                    && services.credentials.refreshNow(connection).refreshedHere();
        } catch (ConnectorException e) {
            if (e.code() == CONNECTOR_INTERRUPTED || e.code() == CONNECTOR_MANAGER_CLOSED) {
                throw e;
            }
            services.signals.failedAside("maintenance.refresh_idle", stored.key(), e);
            return false;
        }
    }

    private static @Nullable Duration keepAlive(AuthSpec<?> auth) {
        return auth.oauth() == null ? null : auth.oauth().keepAlive();
    }

    public long purgeExpired() {
        return services.operation("maintenance.purge", null, span -> {
            long total = 0;
            for (int purged = PURGE_BATCH; purged == PURGE_BATCH; total += purged) {
                purged = services.storage.purge(PURGE_BATCH);
            }
            return total;
        });
    }
}
