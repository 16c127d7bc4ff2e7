package com.example.shop;

import dev.patchbay.adapters.memory.MemoryAdapter;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StorageAdapter;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** An adapter that has only the methods of 0.1.0, so that every later method runs its default. */
final class OwnAdapter implements StorageAdapter, ConnectionStore, ValueStore {
    private final MemoryAdapter memory = MemoryAdapter.create();

    @Override
    public ConnectionStore connections() {
        return this;
    }

    @Override
    public ValueStore values() {
        return this;
    }

    @Override
    public Optional<StoredConnection> find(ConnectionKey key) {
        return memory.connections().find(key);
    }

    @Override
    public Optional<StoredConnection> findByWebhookHash(String hash) {
        return memory.connections().findByWebhookHash(hash);
    }

    @Override
    public List<StoredConnection> list(ConnectionQuery query, String after, int limit) {
        return memory.connections().list(query, after, limit);
    }

    @Override
    public long count(ConnectionQuery query) {
        return memory.connections()
                .count(new ConnectionQuery(query.tenant(), query.connector(), query.status(), query.providerAccountId()));
    }

    @Override
    public boolean insert(StoredConnection row) {
        return memory.connections()
                .insert(new StoredConnection(
                        row.id(),
                        row.key(),
                        row.version(),
                        row.status(),
                        row.webhookHash(),
                        row.providerAccountId(),
                        row.data(),
                        row.createdAt(),
                        row.updatedAt()));
    }

    @Override
    public boolean update(StoredConnection row, long version) {
        return memory.connections().update(row, version);
    }

    @Override
    public boolean delete(StoredConnection row) {
        return memory.connections().delete(row);
    }

    @Override
    public Optional<StoredValue> get(ValueKey key, Instant now) {
        return memory.values().get(new ValueKey(key.tenant(), key.namespace(), key.name()), now);
    }

    @Override
    public void put(StoredValue value) {
        memory.values().put(new StoredValue(value.key(), value.value(), value.expiresAt()));
    }

    @Override
    public boolean putIfAbsent(StoredValue value, Instant now) {
        return memory.values().putIfAbsent(value, now);
    }

    @Override
    public boolean compareAndSet(String expected, StoredValue value, Instant now) {
        return memory.values().compareAndSet(expected, value, now);
    }

    @Override
    public boolean compareAndDelete(ValueKey key, String expected, Instant now) {
        return memory.values().compareAndDelete(key, expected, now);
    }

    @Override
    public Optional<StoredValue> take(ValueKey key, Instant now) {
        return memory.values().take(key, now);
    }

    @Override
    public long increment(ValueKey key, long delta, Instant expiresAt, Instant now) {
        return memory.values().increment(key, delta, expiresAt, now);
    }

    @Override
    public List<StoredValue> list(ValueKey prefix, String after, int limit, Instant now) {
        return memory.values().list(prefix, after, limit, now);
    }

    @Override
    public Page<StoredValue> scan(String cursor, int limit, Instant now) {
        return memory.values().scan(cursor, limit, now);
    }

    @Override
    public void deleteAll(Tenant tenant, String namespace) {
        memory.values().deleteAll(tenant, namespace);
    }

    @Override
    public int purge(Instant now, int limit) {
        return memory.values().purge(now, limit);
    }
}
