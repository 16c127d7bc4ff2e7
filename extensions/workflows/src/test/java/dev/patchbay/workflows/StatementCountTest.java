package dev.patchbay.workflows;

import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.ConnectorManager;
import dev.patchbay.adapters.jdbc.JdbcAdapter;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.testkit.TestClock;
import dev.patchbay.testsupport.CountingDataSource;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.Triggers;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StatementCountTest {
    @ParameterizedTest
    @MethodSource(TestDatabase.KINDS)
    void run_fromStartToEnd_costs11StatementsAnd3ForEachFurtherStep(TestDatabase.Kind kind) {
        try (TestDatabase database = TestDatabase.create(kind)) {
            CountingDataSource counted = new CountingDataSource(database.dataSource());
            try (ConnectorManager manager = ConnectorManager.builder()
                            .adapter(JdbcAdapter.create(counted.dataSource()))
                            .keyring(Keyring.fromSecret(Rig.SECRET))
                            .clock(TestClock.at(Rig.START))
                            .scope("organization")
                            .registerLater()
                            .build();
                    Triggers triggers =
                            Triggers.builder(manager, counted.dataSource()).build()) {
                ScopedWorkflows acme = Workflows.builder(manager, triggers)
                        .workflow(ofSteps(1))
                        .workflow(ofSteps(11))
                        .build()
                        .scope(Rig.ACME);
                triggers.runDue();

                for (int steps : new int[] {1, 11}) {
                    counted.reset();
                    String id = acme.start(ofSteps(steps), 0);
                    triggers.runDue();

                    assertThat(counted.statements())
                            .filteredOn(sql -> !isSearchForJobs(sql))
                            .hasSize(11 + 3 * (steps - 1));
                    assertThat(acme.output(id, Integer.class)).contains(steps);
                }
            }
        }
    }

    /** A started node makes these at an interval, however many runs there are. */
    private static boolean isSearchForJobs(String sql) {
        return sql.regionMatches(true, 0, "SELECT", 0, 6)
                && sql.contains("patchbay_job")
                && !sql.contains("task_instance = ?");
    }

    private static Workflow<Integer> ofSteps(int count) {
        return Workflow.builder("steps" + count, Integer.class)
                .steps(flow -> IntStream.rangeClosed(1, count)
                        .forEach(step -> flow.step("s" + step, Integer.class, run -> step)))
                .build();
    }
}
