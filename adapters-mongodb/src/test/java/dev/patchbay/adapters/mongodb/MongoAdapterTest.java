package dev.patchbay.adapters.mongodb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.mongodb.WriteConcern;
import com.mongodb.client.model.Filters;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.ConnectionStatus;
import dev.patchbay.connection.Tenant;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.spi.ConnectionQuery;
import dev.patchbay.spi.ConnectionStore;
import dev.patchbay.spi.StoredConnection;
import dev.patchbay.spi.StoredValue;
import dev.patchbay.spi.ValueKey;
import dev.patchbay.spi.ValueStore;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.trigger.Occurrence;
import dev.patchbay.trigger.Trigger;
import dev.patchbay.triggers.Triggers;
import dev.patchbay.webhook.signature.Signatures;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.bson.Document;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

@EnabledIfSystemProperty(named = TestMongo.PROPERTY, matches = ".+")
class MongoAdapterTest {
    record Shop(Secret signingSecret) {}

    record Order(String id) {}

    private static final Instant NOW = Instant.parse("2031-03-30T01:30:00Z");
    private static final Tenant ACME = new Tenant("organization", "acme");
    private static final Secret SECRET = Secret.of("signing-secret");
    private static final Trigger<Shop, Void, Order> ORDERED = Trigger.builder(
                    "ordered", Shop.class, Void.class, Order.class)
            .webhook((ctx, none, delivery) -> List.of(new Occurrence<>(
                    delivery.id().orElseThrow(), new Order(delivery.id().orElseThrow()))))
            .build();
    private static final Connector<Shop> SHOP = Connector.builder("shop", Shop.class)
            .webhook(Webhook.builder(Shop.class, Object.class)
                    .verify(Signatures.github(), Shop::signingSecret)
                    .build())
            .trigger(ORDERED)
            .build();

    @AutoClose
    private final TestMongo mongo = new TestMongo();

    // The adapter must not take this setting from the application.
    private final MongoAdapter adapter =
            MongoAdapter.create(mongo.database.withWriteConcern(WriteConcern.UNACKNOWLEDGED));
    private final ValueStore values = adapter.values();

    @Test
    void triggers_withOnlyTheirJobsInSql_deliverEachWebhookOnceAndInOrder() {
        List<String> delivered = new ArrayList<>();
        try (TestDatabase jobs = TestDatabase.h2();
                ConnectorManager manager = ConnectorManager.builder()
                        .adapter(adapter)
                        .keyring(Keyring.fromSecret("a-test-secret-of-at-least-32-characters"))
                        .baseUrl("https://app.example.com")
                        .scope("organization")
                        .connector(SHOP)
                        .build();
                Triggers triggers = Triggers.builder(manager, jobs.dataSource()).build()) {
            triggers.onEvent(SHOP, ORDERED, event -> delivered.add(event.data().id()));
            ScopedConnectors acme = manager.scope("organization", "acme");
            acme.connect(SHOP, new Shop(SECRET));
            triggers.scope(ACME).subscribe(SHOP, ORDERED);

            for (String id : List.of("order-c", "order-a", "order-c", "order-b")) {
                assertThat(manager.handle(WebhookSigner.github(SECRET)
                                        .withId(id)
                                        .json(acme.webhookUrl(SHOP).reveal(), "{}"))
                                .status())
                        .isEqualTo(200);
            }
            triggers.runDue();

            assertThat(delivered).containsExactly("order-c", "order-a", "order-b");
            assertThat(jobs.tables()).contains("PATCHBAY_JOB").doesNotContain("PATCHBAY_VALUE", "PATCHBAY_CONNECTION");
        }
    }

    @Test
    void compareAndSet_twoTextsThatEachNearlyFillADocument_works() {
        String old = "a".repeat(15 << 20);
        values.put(new StoredValue(key("large"), old, null));

        assertThat(values.compareAndSet(old + "a", new StoredValue(key("large"), "wrong", null), NOW))
                .isFalse();
        assertThat(values.compareAndSet(old, new StoredValue(key("large"), "b".repeat(15 << 20), null), NOW))
                .isTrue();
        assertThat(values.compareAndDelete(key("large"), old, NOW)).isFalse();
    }

    @Test
    void put_textThatNoDocumentKeepsExactly_isRefusedWithTheCure() {
        assertThatThrownBy(() -> values.put(new StoredValue(key("a"), "é".repeat(8 << 20), null)))
                .hasFieldOrPropertyWithValue("code", ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE)
                .hasMessageContaining("use a SQL adapter");
        assertThatThrownBy(() -> values.put(new StoredValue(key("a"), "\ud83d", null)))
                .hasFieldOrPropertyWithValue("code", ErrorCode.CONNECTOR_ARGUMENT_INVALID);
        assertThat(values.count(key(""), NOW)).isZero();
    }

    @Test
    void operations_amongManyDocuments_examineOnlyTheirOwn() {
        ConnectionStore connections = adapter.connections();
        IntStream.range(0, 60).parallel().forEach(number -> connections.insert(connection(number)));
        values.putAll(IntStream.range(100, 999)
                .mapToObj(number -> new StoredValue(key("" + number), "1", NOW.plusSeconds(number)))
                .toList());
        mongo.database.runCommand(new Document("profile", 2));

        connections.find(connection(50).key());
        connections.findByWebhookHash("hash50");
        connections.list(
                new ConnectionQuery(null, "chat", null, null), connection(50).id(), 3);
        connections.list(new ConnectionQuery(null, "chat", null, "T50"), null, 3);
        connections.update(connection(50), 1);
        values.getAll(List.of(key("500"), key("900")), NOW);
        values.list(key(""), "800", 3, 100, NOW);
        values.count(key("55"), NOW);
        values.deleteByPrefix(key("7"), 3, NOW);
        values.purge(NOW.plusSeconds(900), 3);

        assertThat(mongo.database.getCollection("system.profile").find(Filters.exists("docsExamined")))
                .hasSizeGreaterThanOrEqualTo(10)
                .allSatisfy(operation -> assertThat(
                                operation.getInteger("docsExamined") + operation.getInteger("keysExamined"))
                        .as(operation.toJson())
                        .isLessThan(25));
    }

    private static ValueKey key(String name) {
        return new ValueKey(ACME, "state", name);
    }

    private static StoredConnection connection(int number) {
        ConnectionKey key = new ConnectionKey(ACME, "chat", "account" + number);
        return new StoredConnection(
                "%032d".formatted(number),
                key,
                1,
                ConnectionStatus.ACTIVE,
                "hash" + number,
                "T" + number,
                "{}",
                NOW,
                NOW);
    }
}
