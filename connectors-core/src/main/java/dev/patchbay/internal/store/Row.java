package dev.patchbay.internal.store;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.internal.Randoms;
import dev.patchbay.spi.StoredConnection;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stored connection with its document parsed and nothing decrypted. Version 0 is not stored yet. */
public record Row(
        ConnectionKey key,
        String id,
        long version,
        @Nullable String webhookHash,
        @Nullable String providerAccountId,
        ConnectionData data,
        Instant createdAt,
        Instant updatedAt) {

    public static Row of(StoredConnection stored) {
        return new Row(
                stored.key(),
                stored.id(),
                stored.version(),
                stored.webhookHash(),
                stored.providerAccountId(),
                ConnectionData.parse(stored.data()),
                stored.createdAt(),
                stored.updatedAt());
    }

    public static Row unsaved(ConnectionKey key, String id, ConnectionData data, Instant now) {
        return new Row(key, id, 0, null, null, data, now, now);
    }

    /** Where the values that go with this connection are kept. */
    public ValueNamespace namespace() {
        return ValueNamespace.ofConnection(key.tenant(), id);
    }

    public Row with(ConnectionData other) {
        return new Row(key, id, version, webhookHash, providerAccountId, other, createdAt, updatedAt);
    }

    public Row withProviderAccount(@Nullable String accountId) {
        return new Row(key, id, version, webhookHash, accountId, data, createdAt, updatedAt);
    }

    Row withWebhook(String secret, String envelope) {
        ConnectionData other = data.withWebhookSecret(envelope);
        return new Row(key, id, version, Randoms.sha256(secret), providerAccountId, other, createdAt, updatedAt);
    }

    Row next(Instant now) {
        return new Row(key, id, version + 1, webhookHash, providerAccountId, data, createdAt, now);
    }

    public StoredConnection stored() {
        return new StoredConnection(
                id, key, version, data.status(), webhookHash, providerAccountId, data.toJson(), createdAt, updatedAt);
    }
}
