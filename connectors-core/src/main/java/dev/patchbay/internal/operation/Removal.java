package dev.patchbay.internal.operation;

import static dev.patchbay.error.ErrorCode.CONNECTOR_HOOK_FAILED;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Hook;
import dev.patchbay.connection.Revocation;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.runtime.CallContext;
import dev.patchbay.internal.runtime.OpenConnection;
import dev.patchbay.internal.runtime.Providers;
import dev.patchbay.internal.runtime.Services;
import dev.patchbay.internal.store.Contention;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.Rows;
import dev.patchbay.internal.store.ValueNamespace;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.StoredConnection;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Deletes connections and tenants. It works also where a row cannot be opened, or its connector is gone. */
public final class Removal {
    private final Services services;
    private final ExtensionPoints extensions;

    Removal(Services services, ExtensionPoints extensions) {
        this.services = services;
        this.extensions = extensions;
    }

    public Revocation disconnect(ConnectionKey key) {
        return services.operation(
                "connector.disconnect",
                key,
                span -> services.rows.findStored(key).flatMap(this::remove).orElseThrow(() -> Rows.notConnected(key)));
    }

    public long deleteAll(Tenant tenant) {
        return services.operation("tenant.delete", null, span -> {
            // First, so that no authorization under way can make a connection afterwards.
            services.storage.deleteValues(
                    tenant, ValueNamespace.ofAuthorizations(tenant).name());
            long removed = services.rows
                    .all(new ConnectionQuery(tenant, null, null, null))
                    .map(this::remove)
                    .filter(Optional::isPresent)
                    .count();
            services.storage.deleteValues(tenant, null);
            services.signals.emit(new ConnectorEvent.TenantDeleted(tenant, services.signals.now()));
            return removed;
        });
    }

    /** Returns nothing if another caller deleted it first. */
    private Optional<Revocation> remove(StoredConnection first) {
        ConnectionKey key = first.key();
        open(first).ifPresent(this::tellExtensions);
        // Tokens that a refresh stores meanwhile fail the delete, and are revoked in the next round.
        Map<Optional<String>, Revocation> byGrant = new HashMap<>();
        Optional<Revocation> outcome = Contention.retry(() -> {
            StoredConnection newest = services.rows
                    .findStored(key)
                    .filter(found -> found.id().equals(first.id()))
                    .orElse(null);
            if (newest == null) {
                return Optional.empty();
            }
            Revocation revocation = open(newest)
                    .map(connection -> byGrant.computeIfAbsent(
                            Optional.ofNullable(connection.row.data().grantId()),
                            grant -> Providers.revoke(services, connection)))
                    .orElseGet(() -> mayHaveGrant(newest) ? Revocation.FAILED : Revocation.NOT_APPLICABLE);
            return services.rows.delete(newest) ? Optional.of(revocation) : null;
        });
        outcome.ifPresent(revocation -> {
            try {
                services.storage.deleteValues(
                        key.tenant(),
                        ValueNamespace.ofConnection(key.tenant(), first.id()).name());
            } finally {
                services.signals.emit(new ConnectorEvent.Disconnected(key, services.signals.now(), revocation));
            }
        });
        return outcome;
    }

    private Optional<OpenConnection<?>> open(StoredConnection stored) {
        try {
            return services.registry
                    .find(stored.key().connector())
                    .map(spec -> OpenConnection.open(spec, Row.of(stored), services.cipher));
        } catch (ConnectorException unreadable) {
            return Optional.empty();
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
        for (Hook<Object> hook : extensions.disconnectHooks) {
            try {
                new CallContext<>(services, connection)
                        .perform(
                                CONNECTOR_HOOK_FAILED,
                                "Cleaning up before a disconnect",
                                ctx -> hook.run(ExtensionPoints.untyped(ctx)));
            } catch (ConnectorException e) {
                services.signals.failedAside("connector.disconnect", connection.key(), e);
            }
        }
    }
}
