package dev.patchbay.faults.cluster;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_UNAVAILABLE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_PARSE_TOKEN_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;
import static dev.patchbay.faults.cluster.Traffic.Kind.CALL;
import static dev.patchbay.faults.cluster.Traffic.Kind.REFRESH;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.patchbay.Maintenance;
import dev.patchbay.crypto.Binding;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.error.ErrorCode;
import dev.patchbay.faults.Managers;
import dev.patchbay.testkit.Gate;
import dev.patchbay.testsupport.TestDatabase;
import dev.patchbay.triggers.TriggerEvent;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault strikes two nodes under {@link Traffic}. Service must resume unaided, and the {@link Audit} pass. */
@ParameterizedClass
@MethodSource(TestDatabase.KINDS)
class TwoNodesTest {
    /** How often each fault strikes the same nodes. */
    private static final int ROUNDS = Integer.getInteger("patchbay.faults.rounds", 1);

    private static final List<byte[]> GARBAGE = Stream.of(
                    "HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n\r\n<html>Back soon</html>",
                    "\0\377\376 not HTTP\r\n\r\n",
                    "HTTP/1.1 200 OK\r\nContent-Length: 900\r\n\r\n{\"access_token\":\"cut",
                    "HTTP/1.1 200 OK\r\nContent-Encoding: gzip\r\n\r\nnot gzip",
                    "HTTP/1.1 200 OK\r\nTransfer-Encoding: chunked\r\n\r\nzz\r\n",
                    "HTTP/1.1 200 OK\r\n\r\n" + "[".repeat(5000))
            .map(reply -> reply.getBytes(ISO_8859_1))
            .toList();

    private interface Fault {
        void strike() throws Exception;
    }

    private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

    @Parameter
    TestDatabase.Kind kind;

    private Cluster cluster;
    private Traffic traffic;
    private Keyring key = Managers.KEY;

    @Test
    void database_losesAnswersAndGoesAway_losesNothing() throws Exception {
        startForDatabaseFaults();

        survive(() -> {
            cluster.toDatabase.loseAnswers(20);
            Cluster.await("answers to be lost").until(() -> !cluster.toDatabase.losingAnswers());
            // At the worst moment: a refresh token is spent, and its successor is not stored yet.
            try (Gate reply = cluster.provider.faults().holdNextReply()) {
                reply.awaitArrival();
                cluster.toDatabase.goDown();
            }
            traffic.awaitFailures(Traffic.Kind.values());
            cluster.toDatabase.mend();
        });

        assertThat(traffic.errors).contains(CONNECTOR_DATABASE_FAILED).allMatch(ErrorCode::retryable);
    }

    /** The property is a shell command that stops the PostgreSQL server without a checkpoint, and starts it again. */
    @Test
    @EnabledIfSystemProperty(named = "patchbay.faults.crash", matches = ".+")
    void database_crashes_losesNothing() throws Exception {
        assumeTrue(kind == TestDatabase.Kind.POSTGRESQL);
        startForDatabaseFaults();

        survive(() -> {
            Process crash = new ProcessBuilder("sh", "-c", System.getProperty("patchbay.faults.crash"))
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            assertThat(crash.waitFor()).isZero();
        });

        assertThat(traffic.errors).contains(CONNECTOR_DATABASE_FAILED).allMatch(ErrorCode::retryable);
    }

    @Test
    void pool_exhausted_losesNothing() throws Exception {
        startForDatabaseFaults();

        survive(() -> {
            for (Node node : cluster.nodes) {
                Cluster.await("an empty pool")
                        .ignoreExceptionsInstanceOf(SQLException.class)
                        .until(node::hoardConnection);
            }
            traffic.awaitFailures(Traffic.Kind.values());
            for (Node node : cluster.nodes) {
                node.releaseConnections();
            }
        });

        assertThat(traffic.errors).contains(CONNECTOR_DATABASE_FAILED).allMatch(ErrorCode::retryable);
    }

    @Test
    void provider_hangs_failsOnlyWhatNeedsIt() throws Exception {
        start();

        survive(() -> {
            cluster.toProvider.hang();
            traffic.awaitAcknowledgements(10);
            traffic.awaitFailures(CALL, REFRESH);
            cluster.toProvider.mend();
        });

        assertThat(traffic.errors).containsOnly(CONNECTOR_HTTP_UNAVAILABLE, CONNECTOR_OAUTH_UNAVAILABLE);
        assertDeliveredOnce();
    }

    @Test
    void provider_answersGarbage_failsOnlyWhatNeedsIt() throws Exception {
        start();

        survive(() -> {
            cluster.toProvider.answer(GARBAGE);
            for (int i = 0; i < GARBAGE.size(); i++) {
                traffic.awaitFailures(CALL, REFRESH);
            }
            cluster.toProvider.mend();
        });

        assertThat(traffic.errors)
                .isSubsetOf(
                        CONNECTOR_HTTP_FAILED,
                        CONNECTOR_HTTP_UNAVAILABLE,
                        CONNECTOR_OAUTH_PARSE_TOKEN_FAILED,
                        CONNECTOR_OAUTH_UNAVAILABLE);
        assertDeliveredOnce();
    }

    @Test
    void key_rotatedAsDocumented_failsNoRequest() throws Exception {
        start();
        Cluster.Customer paused = cluster.customers.get(0);
        Node first = cluster.nodes.get(0);

        survive(() -> {
            // Its events wait under the old key, and must be delivered without it.
            first.serve(on -> on.triggers().scope(paused.tenant()).pause(paused.subscriptionId()));
            Keyring old = key;
            key = Keyring.fromSecret("the made-up secret that follows " + old);
            rollOut(old.alsoReading(key));
            rollOut(key.alsoReading(old));
            Cluster.await("re-encryption")
                    .until(() -> first.serve(on -> on.manager().maintenance().reencrypt())
                            .equals(new Maintenance.Progress(0, 0, null)));
            assertThat(cluster.database.dump()).contains(headerOf(key)).doesNotContain(headerOf(old));
            rollOut(key);
            first.serve(on -> on.triggers().scope(paused.tenant()).resume(paused.subscriptionId()));
        });

        assertThat(traffic.errors).isEmpty();
        assertDeliveredOnce();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, -2})
    void clock_offByTwoMinutesOnOneNode_failsNoRequest(int minutes) throws Exception {
        start();
        // So short that one node takes the other's new tokens for expired.
        cluster.provider.tokens().lifetime(Duration.ofSeconds(100));

        survive(() -> {
            cluster.nodes.get(1).skewClock(Duration.ofMinutes(minutes));
            traffic.awaitAcknowledgements(30);
        });

        assertThat(traffic.errors).isEmpty();
        assertDeliveredOnce();
    }

    @AfterEach
    void close_afterAnyFault_leavesNoThread() throws Exception {
        if (cluster != null) {
            cluster.close();
        }
        Cluster.await("threads to end")
                .untilAsserted(() -> assertThat(Thread.getAllStackTraces().keySet())
                        .filteredOn(thread -> !threadsBefore.contains(thread))
                        .map(Thread::getName)
                        // The drivers keep these for the whole JVM.
                        .allMatch(name -> name.matches("(PostgreSQL|MariaDb|mysql-cj|Cleaner).*")));
    }

    private void start() {
        cluster = new Cluster(kind, Cluster.PATIENCE, options -> options);
    }

    /** Requests fail soon, and so does the wait for a job whose pick or return was lost. */
    private void startForDatabaseFaults() {
        cluster = new Cluster(kind, Duration.ofMillis(250), options -> options.recoverAfter(Duration.ofSeconds(2)));
    }

    private void survive(Fault fault) throws Exception {
        try (Traffic running = new Traffic(cluster)) {
            traffic = running;
            traffic.awaitService();
            for (int round = 0; round < ROUNDS; round++) {
                fault.strike();
                traffic.awaitService();
            }
        }
        new Audit(cluster, traffic).run();
    }

    private void rollOut(Keyring keyring) {
        for (Node node : cluster.nodes) {
            node.redeploy(keyring);
            traffic.awaitService();
        }
    }

    private void assertDeliveredOnce() {
        assertThat(cluster.delivered).map(TriggerEvent::id).doesNotHaveDuplicates();
    }

    private static String headerOf(Keyring keyring) {
        String envelope = keyring.seal(new byte[0], new Binding(List.of("any"), List.of("any")));
        return envelope.substring(0, envelope.lastIndexOf('.'));
    }
}
