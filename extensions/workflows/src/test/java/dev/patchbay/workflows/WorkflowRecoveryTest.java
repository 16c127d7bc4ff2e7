package dev.patchbay.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.jpa.JpaAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.testsupport.ChildJvm;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.Triggers;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** This JVM and a child share 200 runs, and the child is killed in the middle of its work. */
class WorkflowRecoveryTest {
    private static final int RUNS = 200;
    private static final int STEPS = 5;
    private static final int TENANTS = 4;

    /** A step's output, with the number of the execution that gave it. */
    record Digits(long value, long execution) {}

    /** A row that a step's code writes for itself, outside the journal. The child's have negative numbers. */
    record Execution(long number, String step, String key) {}

    interface Pause {
        void after(int step, int executions) throws InterruptedException;
    }

    /** Each step appends its own digit to what the one before gave. */
    record Node(ConnectorManager manager, Triggers triggers, Workflows workflows, Workflow<Integer> workflow)
            implements AutoCloseable {
        static Node on(DataSource pool, long sign, Pause pause) {
            AtomicInteger executions = new AtomicInteger();
            Workflow<Integer> workflow = Workflow.builder("digits", Integer.class)
                    .stepTimeout(Duration.ofHours(1))
                    .steps(flow -> {
                        Output<Digits> last = null;
                        for (int digit : IntStream.rangeClosed(1, STEPS).toArray()) {
                            Output<Digits> before = last;
                            last = flow.step("s" + digit, Digits.class, run -> {
                                int count = executions.incrementAndGet();
                                note(pool, sign * count, run.run().id() + "/s" + digit, run.idempotencyKey());
                                pause.after(digit, count);
                                long value = before == null
                                        ? run.payload()
                                        : run.get(before).value();
                                return new Digits(value * 10 + digit, sign * count);
                            });
                        }
                    })
                    .build();
            ConnectorManager manager = ConnectorManager.builder()
                    .adapter(JpaAdapter.create(pool))
                    .keyring(Keyring.fromSecret(Rig.SECRET))
                    .scope("organization")
                    .registerLater()
                    .build();
            Triggers triggers = Triggers.builder(manager, pool)
                    .threads(6)
                    .recoverAfter(Duration.ofSeconds(6))
                    .build();
            return new Node(
                    manager,
                    triggers,
                    Workflows.builder(manager, triggers).workflow(workflow).build(),
                    workflow);
        }

        ScopedWorkflows tenantOf(int run) {
            return workflows.scope("organization", "tenant-" + run % TENANTS);
        }

        long ended() {
            return IntStream.range(0, TENANTS)
                    .mapToLong(tenant -> tenantOf(tenant).runs(RunFilter.all(), null, RUNS).items().stream()
                            .filter(run -> run.status().ended())
                            .count())
                    .sum();
        }

        @Override
        public void close() {
            triggers.close();
            manager.close();
        }
    }

    /** Works like any node, but stays in one third step, so that the kill is sure to cut a run in half. */
    static final class Victim {
        public static void main(String[] arguments) throws Exception {
            HikariDataSource pool = new HikariDataSource();
            pool.setJdbcUrl(arguments[0]);
            AtomicBoolean stuck = new AtomicBoolean();
            CountDownLatch never = new CountDownLatch(1);
            Node node = Node.on(pool, -1, (step, executions) -> {
                if (step == 3 && stuck.compareAndSet(false, true)) {
                    System.out.println("stuck");
                    never.await();
                }
            });
            System.out.println("ready");
            System.in.read();
            node.triggers().start();
            never.await();
        }
    }

    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void runs_oneOfTwoJvmsIsKilled_theLiveOneFinishesAllAndRepeatsNoFinishedStep(TestDatabase.Kind kind) {
        CountDownLatch killed = new CountDownLatch(1);
        // However the two are paced, this one leaves enough for the child to be killed over.
        Pause leaveWork = (step, executions) -> {
            if (executions > 400) {
                killed.await();
            }
        };
        try (TestDatabase database = TestDatabase.create(kind);
                ChildJvm victim = ChildJvm.start(Victim.class, database.jdbcUrl());
                Node survivor = Node.on(database.dataSource(), 1, leaveWork)) {
            database.execute("CREATE TABLE execution (n BIGINT PRIMARY KEY, step VARCHAR(64), step_key VARCHAR(64))");
            List<String> ids = IntStream.range(0, RUNS)
                    .mapToObj(run -> survivor.tenantOf(run).start(survivor.workflow(), run))
                    .toList();

            victim.awaitLine("ready");
            victim.send("go");
            survivor.triggers().start();
            victim.awaitLine("stuck");
            Rig.until(() -> count(database, "n < 0") >= 100 && count(database, "n > 0") >= 100);
            victim.kill();
            killed.countDown();
            assertThat(survivor.ended()).isLessThan(RUNS);

            // The survivor keeps running, and takes over once the child's heartbeats have stayed out.
            Rig.until(() -> count(database, "step LIKE '%s5'") >= RUNS && survivor.ended() == RUNS);

            Map<String, List<Execution>> byStep = executions(database);
            List<String> repeated = new ArrayList<>();
            IntStream.range(0, RUNS)
                    .forEach(run -> repeated.addAll(check(survivor.tenantOf(run).inspect(ids.get(run)), run, byStep)));
            assertThat(byStep).hasSize(RUNS * STEPS);
            assertThat(repeated)
                    .as("the steps under way on the child's threads")
                    .hasSizeBetween(1, 6)
                    .contains("s3");
        }
    }

    /** Returns the steps of the run that were executed twice. */
    private static List<String> check(RunDetail detail, int payload, Map<String, List<Execution>> byStep) {
        assertThat(detail.run().status()).as("%s", detail).isEqualTo(RunStatus.SUCCEEDED);
        assertThat(detail.output().path("value").asLong()).isEqualTo(payload * 100_000L + 12_345);
        List<String> repeated = new ArrayList<>();
        for (StepRun step : detail.steps()) {
            List<Execution> executions = byStep.get(detail.run().id() + "/" + step.path());
            Execution last = executions.get(executions.size() - 1);
            // The journal keeps a step's first result, so an execution after that one would show here.
            assertThat(step.output().path("execution").asLong()).isEqualTo(last.number());
            if (executions.size() > 1) {
                assertThat(executions).hasSize(2).extracting(Execution::key).containsOnly(last.key());
                assertThat(executions.get(0).number())
                        .as("cut off in the child")
                        .isNegative();
                assertThat(last.number()).as("taken over here").isPositive();
                repeated.add(step.path());
            }
        }
        assertThat(repeated).hasSizeLessThan(2);
        return repeated;
    }

    private static Map<String, List<Execution>> executions(TestDatabase database) {
        return database.query("SELECT n, step, step_key FROM execution ORDER BY n").stream()
                .map(row -> row.split("\t", -1))
                .map(cells -> new Execution(Long.parseLong(cells[0]), cells[1], cells[2]))
                .collect(Collectors.groupingBy(Execution::step));
    }

    private static int count(TestDatabase database, String condition) throws SQLException {
        try (Connection connection = database.dataSource().getConnection();
                PreparedStatement query =
                        connection.prepareStatement("SELECT COUNT(*) FROM execution WHERE " + condition);
                ResultSet rows = query.executeQuery()) {
            rows.next();
            return rows.getInt(1);
        }
    }

    private static void note(DataSource pool, long number, String step, String key) throws SQLException {
        try (Connection connection = pool.getConnection();
                PreparedStatement insert = connection.prepareStatement("INSERT INTO execution VALUES (?, ?, ?)")) {
            insert.setLong(1, number);
            insert.setString(2, step);
            insert.setString(3, key);
            insert.executeUpdate();
        }
    }
}
