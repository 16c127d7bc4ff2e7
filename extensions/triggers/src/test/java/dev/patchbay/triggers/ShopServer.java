package dev.patchbay.triggers;

import static java.time.Duration.ofSeconds;

import com.sun.net.httpserver.HttpServer;
import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.http.WebRequest;
import dev.patchbay.triggers.Shop.Order;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;

/** An application in a JVM of its own: it takes webhooks over HTTP, and notes each event in the table "handled". */
final class ShopServer {
    static final int THREADS = 6;
    private static final int STALL_AT = 20;

    private ShopServer() {}

    static ConnectorManager manager(DataSource pool, Shop shop) {
        return ConnectorManager.builder()
                .adapter(JdbcAdapter.create(pool))
                .keyring(Keyring.fromSecret(Rig.SECRET))
                .scope("organization")
                .baseUrl(Rig.BASE_URL)
                .connector(shop.connector)
                .build();
    }

    /** Takes a JDBC URL, and whether the handler is to get stuck in one event, so that a crash is sure to cut one off. */
    public static void main(String[] arguments) throws IOException {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(arguments[0]);
        boolean stalls = Boolean.parseBoolean(arguments[1]);
        Shop shop = new Shop();
        ConnectorManager manager = manager(pool, shop);
        AtomicInteger count = new AtomicInteger();
        Triggers.builder(manager, pool)
                .threads(THREADS)
                .recoverAfter(ofSeconds(4))
                .build()
                .start()
                .onEvent(shop.connector, shop.pushed, event -> {
                    if (stalls && count.incrementAndGet() == STALL_AT) {
                        System.out.println("stalled " + event.data().id());
                        new CountDownLatch(1).await();
                    }
                    note(pool, event);
                });
        System.out.println("port " + serve(manager).getAddress().getPort());
    }

    private static void note(DataSource pool, TriggerEvent<Order> event) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement insert = connection.prepareStatement("INSERT INTO handled VALUES (?, ?, ?)")) {
            insert.setString(1, event.tenant().identity());
            insert.setString(2, event.data().id());
            insert.setString(3, event.id());
            insert.executeUpdate();
        }
    }

    private static HttpServer serve(ConnectorManager manager) throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.setExecutor(Executors.newCachedThreadPool());
        server.createContext("/", exchange -> {
            try (exchange) {
                WebRequest request = WebRequest.builder(
                                "POST", exchange.getRequestURI().toString())
                        .headers(exchange.getRequestHeaders())
                        .body(exchange.getRequestBody())
                        .build();
                exchange.sendResponseHeaders(manager.handle(request).status(), -1);
            }
        });
        server.start();
        return server;
    }
}
