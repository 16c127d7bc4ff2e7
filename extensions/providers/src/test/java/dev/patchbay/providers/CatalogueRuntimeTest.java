package dev.patchbay.providers;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Connector;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.schema.Json;
import dev.patchbay.syncs.Syncs;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

/** Uses entries of the catalogue as an application does, on the runtimes of triggers and syncs. */
class CatalogueRuntimeTest extends TriggerRig {
    private static final String EXPORT = "GET acme.zendesk.com/api/v2/incremental/tickets/cursor";

    private final Connector<JsonNode> zendesk =
            Providers.get("zendesk").standIn(vendor.url()).build();

    @BeforeEach
    void connect() {
        run(zendesk);
        vendor.on("GET acme.zendesk.com/api/v2/users/me", "{'user':{'id':1}}");
        acme.connect(zendesk, json("{'subdomain':'acme','email':'ada@example.com','apiToken':'the-token'}"));
    }

    private void exports(String... tickets) {
        vendor.on(EXPORT, "{'end_of_stream':true,'tickets':[" + String.join(",", tickets) + "]}");
    }

    private static String ticket(int id, String status, String time) {
        return "{'id':%d,'status':'%s','updated_at':'%s'}".formatted(id, status, time);
    }

    @Test
    void connect_zendeskAnswersWithAnAnonymousUser_storesNothing() {
        vendor.on("GET acme.zendesk.com/api/v2/users/me", "{'user':{'id':null,'name':'Anonymous user'}}");

        fails(
                ErrorCode.CONNECTOR_CONFIG_INVALID,
                () -> globex.connect(
                        zendesk, json("{'subdomain':'acme','email':'ada@example.com','apiToken':'wrong'}")));
        assertThat(globex.list()).isEmpty();
    }

    @Test
    void trigger_exportOverlaps_deliversEachChangeOnceAndNoHistory() {
        subscriptions.subscribe("zendesk", "ticketChanged", Json.object());
        assertThat(delivered()).isEmpty();
        exports(ticket(1, "open", "2029-12-31T23:59:00Z"), ticket(2, "open", "2030-01-01T00:01:00Z"));

        assertThat(deliveredAfterCheck()).containsExactly(json(ticket(2, "open", "2030-01-01T00:01:00Z")));
        assertThat(deliveredAfterCheck()).isEmpty();
    }

    @Test
    void sync_ticketsChangedAndDeleted_endsWithTheProvidersCopy() {
        Map<String, String> copy = new HashMap<>();
        Syncs syncs = Syncs.builder(manager, triggers).build();
        syncs.onChanges("zendesk", "tickets", batch -> {
            batch.upserted()
                    .forEach(ticket -> copy.put(
                            ticket.path("id").asString(), ticket.path("status").asString()));
            batch.deleted().forEach(copy::remove);
        });
        exports(
                ticket(1, "open", "2029-01-01T00:00:00Z"),
                ticket(2, "open", "2029-01-01T00:00:00Z"),
                ticket(3, "deleted", "2029-01-01T00:00:00Z"));
        syncs.scope(acme.tenant()).start("zendesk", "tickets", Json.object());
        triggers.runDue();
        assertThat(copy).isEqualTo(Map.of("1", "open", "2", "open"));

        exports(ticket(1, "solved", "2030-01-01T00:01:00Z"), ticket(2, "deleted", "2030-01-01T00:01:00Z"));
        clock.advance(Duration.ofHours(2));
        triggers.runDue();

        assertThat(copy).isEqualTo(Map.of("1", "solved"));
    }
}
