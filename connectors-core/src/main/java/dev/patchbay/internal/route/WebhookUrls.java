package dev.patchbay.internal.route;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WEBHOOK_NOT_CONFIGURED;

import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.internal.definition.ConnectionRef;
import dev.patchbay.internal.definition.ConnectorSpec;
import dev.patchbay.internal.signal.Signals;
import dev.patchbay.internal.store.Row;
import dev.patchbay.internal.store.RowCipher;
import dev.patchbay.internal.store.Rows;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Hands out and rotates webhook URLs. */
public record WebhookUrls(Routes routes, Rows rows, RowCipher cipher, Signals signals) {
    public String shared(ConnectorSpec<?> spec) {
        if (spec.requireWebhook().accountId() == null) {
            throw new ConnectorException(
                    CONNECTOR_WEBHOOK_NOT_CONFIGURED,
                    "Connector " + spec.key() + " has a URL for each connection. Ask the tenant's webhookUrl.");
        }
        return routes.webhook(spec.key(), null);
    }

    public Secret of(ConnectionRef<?> target) {
        return signals.operation("webhook.url", target.key(), span -> url(target, rows.get(target.key())));
    }

    public Secret rotate(ConnectionRef<?> target) {
        return signals.operation("webhook.rotate", target.key(), span -> {
            if (target.spec().requireWebhook().accountId() != null) {
                throw new ConnectorException(
                        CONNECTOR_WEBHOOK_NOT_CONFIGURED,
                        "Connector " + target.spec().key()
                                + " has one URL for all tenants, without a secret part. Rotate its signing secret instead.");
            }
            // Fails before anything changes if there is no base URL.
            routes.webhook(target.spec().key(), null);
            Rows.Change change = rows.modify(target.key(), null, this::withNewSecret);
            signals.emit(new ConnectorEvent.Updated(target.key(), signals.now()));
            return url(target, change.after());
        });
    }

    /** The secret part of the URL, or null where all tenants share one. It is made now if the connection has none yet. */
    public @Nullable String secretOf(ConnectorSpec<?> spec, Row row) {
        if (spec.requireWebhook().accountId() != null) {
            return null;
        }
        UnaryOperator<Row> fill = newest -> newest.data().webhookSecret() == null ? withNewSecret(newest) : newest;
        Row complete = row.data().webhookSecret() != null
                ? row
                : rows.modify(row.key(), row.id(), fill).after();
        return Objects.requireNonNull(cipher.openWebhookSecret(complete));
    }

    private Row withNewSecret(Row row) {
        cipher.requireKeys(row);
        return cipher.withNewWebhookSecret(row);
    }

    private Secret url(ConnectionRef<?> target, Row row) {
        return Secret.of(routes.webhook(target.spec().key(), secretOf(target.spec(), row)));
    }
}
