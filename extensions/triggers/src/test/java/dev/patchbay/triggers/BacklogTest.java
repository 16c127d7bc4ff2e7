package dev.patchbay.triggers;

import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static dev.patchbay.triggers.Rig.await;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Tenant;
import dev.patchbay.testsupport.TestDatabase;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What a search for due jobs reads while one tenant has a long queue, by the database's own account. */
class BacklogTest {
    private static final int QUEUED = 10_000;

    private final List<String> searches = new CopyOnWriteArrayList<>();

    static Stream<Rig> rigs() {
        // MariaDB's plans have no figure that compares.
        return Rig.all(kind -> kind != TestDatabase.Kind.MARIADB);
    }

    @ParameterizedTest
    @MethodSource("rigs")
    void search_throttledTenantHasTenThousandJobsDue_doesNotReadThem(Rig rig) {
        rig.options = options -> options.checkInterval(ofMillis(20));
        Rig.Node node = rig.node(recording(DataSource.class, rig.database.dataSource(), null));
        CountDownLatch release = new CountDownLatch(1);
        List<Tenant> started = new CopyOnWriteArrayList<>();
        Jobs jobs = node.triggers().jobs("work", job -> {
            started.add(job.tenant());
            release.await();
            return Optional.empty();
        });
        queue(rig, jobs);

        try {
            node.triggers().start();
            await(() -> started.size() == 4);
            searches.clear();
            await(() -> searches.size() >= 6);

            List<Integer> costs = List.copyOf(searches).subList(2, 6).stream()
                    .map(search -> cost(rig.database, search))
                    .toList();
            assertThat(costs).allSatisfy(cost -> assertThat(cost).isBetween(1, 150));

            rig.node().triggers().jobs("work", job -> Optional.empty()).schedule(GLOBEX, "behind", START);
            await(() -> started.contains(GLOBEX));
        } finally {
            rig.database.execute("DELETE FROM patchbay_job WHERE task_instance LIKE 'copy%'");
            release.countDown();
        }
    }

    /** The first jobs are real, and copies of one stand behind them. Their times are shuffled over the table's pages. */
    private static void queue(Rig rig, Jobs jobs) {
        IntStream.range(0, 10).forEach(i -> jobs.schedule(ACME, "job " + i, START));
        boolean h2 = rig.database.kind() == TestDatabase.Kind.H2;
        rig.database.execute(
                "INSERT INTO patchbay_job (task_name, task_instance, task_data, execution_time, version, kind, tenant_hash)"
                        + " SELECT task_name, CONCAT('copy ', x), task_data, execution_time + 1 + MOD(x * 7919, "
                        + QUEUED
                        + "), 1, kind, tenant_hash FROM (SELECT * FROM patchbay_job WHERE kind = 'job:work' LIMIT 1) job, "
                        + (h2 ? "SYSTEM_RANGE(1, " + QUEUED + ")" : "generate_series(1, " + QUEUED + ") x"));
        rig.database.execute("ANALYZE");
        rig.clock.advance(ofMinutes(1));
    }

    /** Buffers on PostgreSQL, and rows on H2. */
    private static int cost(TestDatabase database, String query) {
        boolean h2 = database.kind() == TestDatabase.Kind.H2;
        String plan =
                String.join("\n", database.query((h2 ? "EXPLAIN ANALYZE " : "EXPLAIN (ANALYZE, BUFFERS) ") + query));
        Matcher figure = Pattern.compile(h2 ? "scanCount: (\\d+)()" : "Buffers: shared hit=(\\d+)(?: read=)?(\\d*)")
                .matcher(plan);
        assertThat(figure.find()).as(plan).isTrue();
        return Integer.parseInt(figure.group(1)) + Integer.parseInt("0" + figure.group(2));
    }

    /** Wraps a pool, a connection or a statement, and notes each search with its arguments written in. */
    private <T> T recording(Class<T> type, Object target, String sql) {
        StringBuilder query = new StringBuilder(String.valueOf(sql));
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, with) -> {
            Object result;
            try {
                result = method.invoke(target, with);
            } catch (InvocationTargetException e) {
                throw e.getCause();
            }
            int parameter = query.indexOf("?");
            if (method.getName().startsWith("set") && parameter >= 0 && with.length > 1) {
                query.replace(parameter, parameter + 1, String.valueOf(with[1]));
            } else if (method.getName().equals("executeQuery") && query.indexOf("ORDER BY execution_time") > 0) {
                searches.add(query.toString());
            }
            return switch (method.getName()) {
                case "getConnection" -> recording(Connection.class, result, null);
                case "prepareStatement" -> recording(PreparedStatement.class, result, (String) with[0]);
                default -> result;
            };
        }));
    }
}
