package dev.patchbay.internal.token;

import static dev.patchbay.error.ErrorCode.CONNECTOR_INTERRUPTED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_MANAGER_CLOSED;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.definition.AuthSpec;
import dev.patchbay.internal.definition.ConnectorRegistry;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.GrantInfo;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Refreshes the tokens that a provider would let lapse for want of use. */
public record KeepAlive(ConnectorRegistry registry, Rows rows, RowCipher cipher, Tokens tokens, Signals signals) {
    public long refreshIdle() {
        return signals.operation(
                "maintenance.refresh_idle",
                null,
                span -> registry.all().stream()
                        .filter(spec -> spec.auths().stream().anyMatch(auth -> keepAlive(auth) != null))
                        .mapToLong(spec -> rows.all(new ConnectionQuery(null, spec.key(), null, null))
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
                    || signals.now().isBefore(grant.obtainedAt().plus(keepAlive))) {
                return false;
            }
            OpenConnection<?> connection = OpenConnection.open(spec, row, cipher);
            return connection.renewable() && tokens.refreshNow(connection).refreshedHere();
        } catch (ConnectorException e) {
            if (e.code() == CONNECTOR_INTERRUPTED || e.code() == CONNECTOR_MANAGER_CLOSED) {
                throw e;
            }
            signals.failedInBackground("maintenance.refresh_idle", stored.key(), e);
            return false;
        }
    }

    private static @Nullable Duration keepAlive(AuthSpec<?> auth) {
        return auth.oauth() == null ? null : auth.oauth().keepAlive();
    }
}
