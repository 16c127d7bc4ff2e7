package dev.patchbay.examples.manual;

import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Page;
import dev.patchbay.connection.Tenant;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.event.Listening;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.Sync;
import dev.patchbay.syncs.Syncs;
import dev.patchbay.triggers.Triggers;
import jakarta.validation.constraints.NotBlank;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The code of docs/syncs.md. */
final class SyncsPage {
    record Crm(String region) {}

    record Contact(@NotBlank String id, String email, Instant lastViewedAt) {}

    record ContactPage(
            List<Contact> contacts,
            List<String> deletedIds,
            @Nullable String next) {}

    interface ContactTable {
        void save(ConnectionKey connection, List<Contact> upserted, List<String> deleted);
    }

    private SyncsPage() {}

    static Connector<Crm> first(ConnectorManager manager, Triggers triggers, ContactTable table) {
        Sync<Crm, Contact> contacts = Sync.builder("contacts", Crm.class, Contact.class)
                .id(Contact::id)
                .every(Duration.ofMinutes(15))
                .all((ctx, cursor) -> {
                    ContactPage page =
                            ctx.http().get("/contacts").query("after", cursor).send(ContactPage.class);
                    return new Page<>(page.contacts(), page.next());
                })
                .build();
        Connector<Crm> crm = Connector.builder("crm", Crm.class)
                .api("https://api.crm.example")
                .sync(contacts)
                .build();

        manager.register(crm);

        Syncs syncs = Syncs.builder(manager, triggers).build();
        syncs.onChanges(crm, contacts, batch -> table.save(batch.connection(), batch.upserted(), batch.deleted()));
        triggers.start();

        syncs.scope("organization", "acme").start(crm, contacts);
        return crm;
    }

    static void incremental(Sync.Builder<Crm, Void, Contact> builder) {
        builder.changesSince(Duration.ofMinutes(5), (ctx, none, since, cursor) -> {
                    ContactPage page = ctx.http()
                            .get("/contacts")
                            .query("updatedSince", since)
                            .query("after", cursor)
                            .send(ContactPage.class);
                    return Changes.of(page.contacts(), page.deletedIds(), page.next());
                })
                .webhook((none, delivery) -> delivery.json().has("contact"))
                .ignore("lastViewedAt");
    }

    static Listening whenLoaded(ConnectorManager manager, Consumer<Tenant> showContacts) {
        Listening listening = manager.listen(ConnectorEvent.SyncPassEnded.class, pass -> {
            if (pass.firstLoad()) {
                showContacts.accept(pass.connection().tenant());
            }
        });
        return listening;
    }
}
