package dev.patchbay.benchmarks;

import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.Action;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.Webhook;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.crypto.Secret;
import dev.patchbay.http.WebRequest;
import dev.patchbay.testkit.WebhookSigner;
import dev.patchbay.webhook.signature.Signatures;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import tools.jackson.databind.JsonNode;

/** With the cache off, routes and verifies a webhook, then makes a call, each for a random tenant of a large table. */
@State(Scope.Benchmark)
@SuppressWarnings("NullAway.Init") // JMH sets the fields up.
public class ScaleBenchmark {
    record Shop(Secret apiKey, Secret webhookSecret) {}

    private static final Secret SIGNING_SECRET = Secret.of(Fixtures.token("w", 0));
    private static final int URLS = 50_000;
    private static final Action<Shop, Void, Void> NOTHING = Action.builder(
                    "nothing", Shop.class, Void.class, Void.class)
            .handler((ctx, none) -> null)
            .build();

    static final Connector<Shop> SHOP = Connector.builder("shop", Shop.class)
            .action(NOTHING)
            .webhook(Webhook.builder(Shop.class, JsonNode.class)
                    .verify(Signatures.hmac("X-Signature").build(), Shop::webhookSecret)
                    .handler((ctx, event) -> {})
                    .build())
            .build();

    @Param("")
    public String database;

    @Param("0")
    public int connections;

    private ConnectorManager manager;
    private List<WebRequest> deliveries;

    static void connect(ScopedConnectors tenant, int number) {
        tenant.connect(SHOP, new Shop(Secret.of(Fixtures.token("k", number)), SIGNING_SECRET));
    }

    static DataSource pool(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        return pool;
    }

    @Setup
    public void signDeliveries() {
        manager = Fixtures.manager(JdbcAdapter.create(pool(database)), SHOP)
                .cacheStaleness(Duration.ZERO)
                .build();
        WebRequest signed =
                WebhookSigner.hmac("X-Signature", "", SIGNING_SECRET).json("https://app.example.com", "{}");
        deliveries = IntStream.range(0, URLS)
                .mapToObj(unused -> signed.at(anyTenant().webhookUrl(SHOP).reveal()))
                .toList();
    }

    @Benchmark
    public void routeAndCall() {
        int status = manager.handle(deliveries.get(ThreadLocalRandom.current().nextInt(URLS)))
                .status();
        if (status != 200) {
            throw new IllegalStateException("The delivery got " + status);
        }
        anyTenant().call(SHOP, NOTHING, null);
    }

    private ScopedConnectors anyTenant() {
        return manager.scope(
                "organization", Fixtures.tenant(ThreadLocalRandom.current().nextInt(connections)));
    }
}
