package dev.patchbay.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpServer;
import dev.patchbay.Connector;
import dev.patchbay.ConnectorManager;
import dev.patchbay.ScopedConnectors;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.connection.Page;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.http.ApiClient;
import dev.patchbay.sync.Sync;
import dev.patchbay.syncs.Syncs;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.Triggers;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * A first load of contacts in pages of 100, on a started runtime, against a plain loop with the same requests and the same
 * handler. The provider is an HTTP server on loopback that answers at once, and the handler is one upsert and one commit.
 */
public final class SyncBenchmark {
    private static final int PAGE = 100;
    private static final int RECORDS = 100_000;
    private static final String UPSERT = "INSERT INTO contact SELECT 'acme', * FROM unnest(?, ?, ?, ?)"
            + " ON CONFLICT (tenant, id) DO UPDATE SET name = excluded.name, email = excluded.email, company = excluded.company";

    record Contact(@NotBlank String id, String name, String email, String company) {}

    record Contacts(List<Contact> contacts, @Nullable String next) {}

    /** The seconds that the plain loop, the first load and a pass without changes took, and what the load cost. */
    private record Round(double plain, double load, double unchanged, double statements, double bytes) {}

    private SyncBenchmark() {}

    /** Runs one round in a JVM whose heap the caller limits. The one argument is the number of records. */
    public static void main(String[] args) throws Exception {
        round(RECORDS);
        int records = Integer.parseInt(args[0]);
        print("heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB", records, round(records));
    }

    /** Returns the median of the first load's time divided by the loop's, after two rounds that warm up. */
    static double ratio(int rounds) throws Exception {
        round(RECORDS);
        round(RECORDS);
        List<Round> measured = new ArrayList<>();
        while (measured.size() < rounds) {
            measured.add(round(RECORDS));
        }
        measured.sort(Comparator.comparingDouble(round -> round.load() / round.plain()));
        Round median = measured.get(rounds / 2);
        print("sync", RECORDS, median);
        return median.load() / median.plain();
    }

    private static void print(String name, int records, Round round) {
        System.out.printf(
                Locale.ROOT,
                "%s: %,d records loaded in %.2f s, plain loop %.2f s, ratio %.2f; unchanged pass %.2f s; %.3f statements and %.0f stored bytes a record%n",
                name,
                records,
                round.load(),
                round.plain(),
                round.load() / round.plain(),
                round.unchanged(),
                round.statements(),
                round.bytes());
    }

    private static Round round(int records) throws Exception {
        HttpServer provider = provider(records);
        Sync<Fixtures.Crm, Contact> contacts = Sync.builder("contacts", Fixtures.Crm.class, Contact.class)
                .id(Contact::id)
                .all((ctx, cursor) -> fetch(ctx.http(), cursor))
                .build();
        Connector<Fixtures.Crm> crm = Connector.builder("crm", Fixtures.Crm.class)
                .api("http://127.0.0.1:" + provider.getAddress().getPort())
                .sync(contacts)
                .build();
        try (TestDatabase database = Fixtures.database()) {
            DataSource pool = database.dataSource();
            CountingDataSource counted = new CountingDataSource(pool);
            database.execute(
                    "CREATE TABLE contact (tenant TEXT, id TEXT, name TEXT, email TEXT, company TEXT, PRIMARY KEY (tenant, id))");
            try (ConnectorManager manager = Fixtures.manager(JdbcAdapter.create(counted.dataSource()), crm)
                            .build();
                    Triggers triggers =
                            Triggers.builder(manager, counted.dataSource()).build()) {
                Syncs syncs = Syncs.builder(manager, triggers).build();
                syncs.onChanges(crm, contacts, batch -> save(pool, batch.upserted()));
                Semaphore ended = new Semaphore(0);
                manager.listen(ConnectorEvent.SyncPassEnded.class, pass -> ended.release());
                ScopedConnectors acme = manager.scope("organization", "acme");
                acme.connect(crm, new Fixtures.Crm("eu"));

                long start = System.nanoTime();
                loop(acme.http(crm), pool);
                double plain = secondsSince(start);
                database.execute("TRUNCATE contact");

                triggers.start();
                counted.reset();
                start = System.nanoTime();
                String id = syncs.scope(acme.tenant()).start(crm, contacts).id();
                await(ended);
                double load = secondsSince(start);
                double statements = counted.statements().size();
                if (!database.query("SELECT COUNT(*) FROM contact").equals(List.of(Integer.toString(records)))) {
                    throw new IllegalStateException("The sync did not deliver every record");
                }
                double bytes = Double.parseDouble(database.query("SELECT pg_total_relation_size('patchbay_value')")
                        .get(0));

                start = System.nanoTime();
                syncs.scope(acme.tenant()).runNow(id);
                await(ended);
                return new Round(plain, load, secondsSince(start), statements / records, bytes / records);
            }
        } finally {
            provider.stop(0);
        }
    }

    private static void await(Semaphore ended) throws InterruptedException {
        if (!ended.tryAcquire(15, TimeUnit.MINUTES)) {
            throw new IllegalStateException("The pass did not end");
        }
    }

    private static void loop(ApiClient http, DataSource pool) throws SQLException {
        String cursor = null;
        do {
            Page<Contact> page = fetch(http, cursor);
            save(pool, page.items());
            cursor = page.next();
        } while (cursor != null);
    }

    private static Page<Contact> fetch(ApiClient http, @Nullable String cursor) {
        Contacts page = http.get("/contacts").query("after", cursor).send(Contacts.class);
        return new Page<>(page.contacts(), page.next());
    }

    private static void save(DataSource pool, List<Contact> contacts) throws SQLException {
        List<Function<Contact, String>> columns = List.of(Contact::id, Contact::name, Contact::email, Contact::company);
        try (Connection connection = pool.getConnection();
                PreparedStatement upsert = connection.prepareStatement(UPSERT)) {
            for (int column = 0; column < columns.size(); column++) {
                upsert.setObject(
                        column + 1, contacts.stream().map(columns.get(column)).toArray(String[]::new));
            }
            upsert.executeUpdate();
        }
    }

    private static HttpServer provider(int records) throws IOException {
        // Without this, each reply waits 40 ms for an acknowledgement, which would hide every other cost.
        System.setProperty("sun.net.httpserver.nodelay", "true");
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/contacts", exchange -> {
            try (exchange) {
                String query = exchange.getRequestURI().getQuery();
                int from = query == null ? 0 : Integer.parseInt(query.substring("after=".length()));
                byte[] body = IntStream.range(from, from + PAGE)
                        .mapToObj(number -> "{\"id\":\"" + new UUID(number * 0x9E3779B97F4A7C15L, number)
                                + "\",\"name\":\"Contact " + number + "\",\"email\":\"contact" + number
                                + "@example.com\",\"company\":\"Company " + number % 997 + "\"}")
                        .collect(Collectors.joining(
                                ",",
                                "{\"contacts\":[",
                                "],\"next\":" + (from + PAGE < records ? "\"" + (from + PAGE) + "\"}" : "null}")))
                        .getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
        return server;
    }

    private static double secondsSince(long start) {
        return (System.nanoTime() - start) / 1e9;
    }
}
