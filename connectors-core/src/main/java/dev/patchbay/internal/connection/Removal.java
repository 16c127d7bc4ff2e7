package dev.patchbay.internal.connection;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HOOK_FAILED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Hook;
import dev.patchbay.connection.Revocation;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.cache.OpenConnection;
import dev.patchbay.internal.call.ConnectorCode;
import dev.patchbay.internal.definition.ConnectorRegistry;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Contention;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.internal.store.Storage;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.internal.token.KeptGrants;
import dev.patchbay.internal.token.OAuthProviders;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Deletes connections and tenants. It works also where a row cannot be opened, or its connector is gone. */
public record Removal(
        ConnectorRegistry registry,
        Rows rows,
        RowCipher cipher,
        Storage storage,
        OAuthProviders providers,
        ConnectorCode code,
        List<Hook<Object>> disconnectHooks,
        Signals signals) {

    public Revocation disconnect(ConnectionKey key, boolean revoke) {
        return signals.operation(
                "connector.disconnect",
                key,
                span -> rows.findStored(key)
                        .flatMap(stored -> remove(stored, revoke))
                        .orElseThrow(() -> Rows.notConnected(key)));
    }

    public long deleteAll(Tenant tenant) {
        return signals.operation("tenant.delete", null, span -> {
            // End pending authorizations first, so that none can make a connection afterwards.
            storage.deleteValues(tenant, ValueNamespace.ofAuthorizations(tenant).name());
            long removed = rows.all(new ConnectionQuery(tenant, null, null, null))
                    .map(stored -> remove(stored, true))
                    .filter(Optional::isPresent)
                    .count();
            storage.deleteValues(tenant, null);
            // Work under way takes back a write when it finds its owner gone. During the first delete it may find it
            // still there.
            storage.deleteValues(tenant, null);
            signals.emit(new ConnectorEvent.TenantDeleted(tenant, signals.now()));
            return removed;
        });
    }

    /** Returns nothing if another caller deleted it first. */
    private Optional<Revocation> remove(StoredConnection first, boolean revoke) {
        ConnectionKey key = first.key();
        open(first).ifPresent(this::tellExtensions);
        if (revoke) {
            open(first).ifPresent(this::refreshForRevocation);
        } else {
            new KeptGrants(storage).mark(key, first.id());
        }
        // Tokens that a refresh stores meanwhile fail the delete, and are revoked in the next round.
        Map<Optional<String>, Revocation> byGrant = new HashMap<>();
        Optional<Revocation> outcome = Contention.retry(() -> {
            StoredConnection newest = rows.findStored(key)
                    .filter(found -> found.id().equals(first.id()))
                    .orElse(null);
            if (newest == null) {
                return Optional.empty();
            }
            Revocation revocation = !revoke
                    ? Revocation.NOT_APPLICABLE
                    : open(newest)
                            .map(connection -> byGrant.computeIfAbsent(
                                    Optional.ofNullable(connection.row.data().grantId()),
                                    grant -> providers.revoke(connection)))
                            .orElseGet(() -> mayHaveGrant(newest) ? Revocation.FAILED : Revocation.NOT_APPLICABLE);
            return rows.delete(newest) ? Optional.of(revocation) : null;
        });
        outcome.ifPresent(revocation -> {
            try {
                storage.deleteValues(
                        key.tenant(),
                        ValueNamespace.ofConnection(key.tenant(), first.id()).name());
            } finally {
                signals.emit(new ConnectorEvent.Disconnected(key, signals.now(), revocation));
            }
        });
        return outcome;
    }

    private Optional<OpenConnection<?>> open(StoredConnection stored) {
        try {
            return registry.find(stored.key().connector())
                    .map(spec -> OpenConnection.open(spec, Row.of(stored), cipher));
        } catch (ConnectorException unreadable) {
            return Optional.empty();
        }
    }

    /** A hook that revokes often signs with the access token. Were it refreshed inside the hook, the hook would run twice. */
    private void refreshForRevocation(OpenConnection<?> connection) {
        try {
            if (OAuthProviders.revocationHook(connection) != null) {
                code.tokens().fresh(connection);
            }
        } catch (
                ConnectorException
                        e) { // The hook may do without a valid access token, and otherwise its failure is reported.
        }
    }

    private static boolean mayHaveGrant(StoredConnection stored) {
        try {
            return Row.of(stored).data().grant() != null;
        } catch (ConnectorException unreadable) {
            return true;
        }
    }

    private void tellExtensions(OpenConnection<?> connection) {
        for (Hook<Object> hook : disconnectHooks) {
            try {
                code.perform(
                        connection,
                        CONNECTOR_HOOK_FAILED,
                        "Cleaning up before a disconnect",
                        ctx -> hook.run(ConnectorCode.untyped(ctx)));
            } catch (ConnectorException e) {
                signals.failedInBackground("connector.disconnect", connection.key(), e);
            }
        }
    }
}
