package dev.patchbay.examples.saas;

import dev.patchbay.Connector;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.syncs.SyncBatch;
import dev.patchbay.syncs.Syncs;
import java.util.List;
import java.util.Objects;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.event.EventListener;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.stereotype.Component;

/** Keeps each tenant's CRM contacts in the application's own table. The starter finds this handler by its record type. */
@Component
class ContactSync implements SyncBatch.Handler<Connectors.Contact> {
    record Summary(long count, List<Connectors.Contact> first) {}

    private final Connector<Connectors.Crm> crm;
    private final ObjectProvider<Syncs> syncs;
    private final JdbcTemplate database;

    ContactSync(Connector<Connectors.Crm> crm, ObjectProvider<Syncs> syncs, JdbcTemplate database) {
        this.crm = crm;
        this.syncs = syncs;
        this.database = database;
    }

    @EventListener
    void start(ConnectorEvent.Connected event) {
        ConnectionKey connection = event.connection();
        if (connection.connector().equals(crm.key())) {
            syncs.getObject()
                    .scope(connection.tenant())
                    .account(connection.account())
                    .start(crm, Connectors.CONTACTS);
        }
    }

    /** A batch can come twice, so this merges by id. */
    @Override
    public void handle(SyncBatch<Connectors.Contact> batch) {
        String tenant = batch.tenant().identity();
        String account = batch.connection().account();
        database.batchUpdate(
                "MERGE INTO contact VALUES (?, ?, ?, ?, ?)",
                batch.upserted().stream()
                        .map(contact -> new Object[] {tenant, account, contact.id(), contact.name(), contact.email()})
                        .toList());
        database.batchUpdate(
                "DELETE FROM contact WHERE tenant = ? AND account = ? AND id = ?",
                batch.deleted().stream()
                        .map(id -> new Object[] {tenant, account, id})
                        .toList());
    }

    /** The sync goes with its connection, but the copy is the application's to delete. */
    @EventListener
    void forget(ConnectorEvent.Disconnected event) {
        ConnectionKey connection = event.connection();
        if (connection.connector().equals(crm.key())) {
            database.update(
                    "DELETE FROM contact WHERE tenant = ? AND account = ?",
                    connection.tenant().identity(),
                    connection.account());
        }
    }

    Summary summary(String tenant) {
        return new Summary(
                Objects.requireNonNull(
                        database.queryForObject("SELECT COUNT(*) FROM contact WHERE tenant = ?", Long.class, tenant)),
                database.query(
                        "SELECT id, name, email FROM contact WHERE tenant = ? ORDER BY account, id LIMIT 4",
                        (row, number) -> new Connectors.Contact(row.getString(1), row.getString(2), row.getString(3)),
                        tenant));
    }
}
