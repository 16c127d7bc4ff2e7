package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_TIMED_OUT;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.Api;
import dev.patchbay.Connector;
import dev.patchbay.http.WebRequest;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Nothing of a step outlives its timeout, its cancellation or its tenant. */
class EndedWorkTest {
    @AutoClose
    private final Rig rig = new Rig();

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void step_timedOutOrCancelledDuringAPost_closesItsSocket(boolean timedOut) throws Exception {
        try (ServerSocket provider = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            provider.setSoTimeout(60_000);
            Connector<Shop.Config> silent = Connector.builder("silent", Shop.Config.class)
                    .api(Api.builder("http://127.0.0.1:" + provider.getLocalPort())
                            .timeout(ofHours(1))
                            .build())
                    .build();
            Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.step("charge", run -> {
                        run.connectors().http(silent).post("/charges").send();
                    })
                    .timeout(ofMinutes(5))));
            rig.manager().register(silent);
            rig.connectors().connect(silent, new Shop.Config("acme"));
            String id = rig.acme().start(workflow, Shop.ORDER);
            CompletableFuture<Integer> node =
                    CompletableFuture.supplyAsync(rig::runDue, work -> new Thread(work).start());

            try (Socket request = provider.accept()) {
                request.setSoTimeout(30_000);
                assertThat(request.getInputStream().readNBytes(4)).asString().isEqualTo("POST");
                if (timedOut) {
                    rig.clock.advance(ofMinutes(5));
                } else {
                    rig.acme().cancel(id);
                }
                assertThat(isClosedByItsClient(request)).isTrue();
            }
            node.get();

            if (timedOut) {
                assertThat(rig.failure(id).code()).isEqualTo(CONNECTOR_WORKFLOW_TIMED_OUT);
            } else {
                assertThat(rig.status(id)).isEqualTo(RunStatus.CANCELLED);
            }
        }
    }

    @Test
    void deleteAll_stepGoesOnWriting_leavesNothing() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.step("late", String.class, run -> {
                            run.connectors().deleteAll();
                            run.state().set("seen", true);
                            run.tenantState().increment("runs", 1);
                            return run.workflows().start("orders", Json.of(Shop.ORDER), "a-key");
                        })
                        .cache(run -> "k", ofDays(1)))
                .rateLimit(5, ofDays(1)));

        rig.run(workflow, Shop.ORDER);

        assertThat(rig.stored()).isEmpty();
    }

    @Test
    void deleteAll_stepIgnoresItsInterruptAndWritesAfterItsJob_leavesNothing() throws Exception {
        Semaphore jobEnded = new Semaphore(0);
        CountDownLatch wrote = new CountDownLatch(1);
        rig.run(flow -> flow.step("stubborn", run -> {
            run.connectors().deleteAll();
            jobEnded.acquireUninterruptibly();
            run.state().set("seen", true);
            wrote.countDown();
        }));

        jobEnded.release();
        wrote.await();

        Rig.until(() -> rig.stored().isEmpty());
    }

    @Test
    void deleteAll_hookGoesOnWriting_leavesNothing() {
        rig.run(
                rig.deploy(Shop.workflow(flow -> rig.note(flow, "a")).onSuccess(run -> {
                    run.connectors().deleteAll();
                    run.state().set("seen", true);
                })),
                Shop.ORDER);

        assertThat(rig.stored()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void deleteAll_whileAWebhookOrATickIsOnItsWay_startsNoRun(boolean webhook) {
        Start<?> source = webhook ? Start.webhook(Shop.CONNECTOR) : Start.every(ofDays(1));
        Workflow<Shop.Order> workflow =
                rig.deploy(Shop.workflow(flow -> rig.note(flow, "ran")).on(source.map(event -> {
                    rig.notes.add("deleted " + rig.connectors().deleteAll());
                    return Shop.ORDER;
                })));

        if (webhook) {
            rig.manager()
                    .handle(WebRequest.builder(
                                    "POST",
                                    rig.connectors().webhookUrl(Shop.CONNECTOR).reveal())
                            .header("Content-Type", "application/json")
                            .body("{\"event\": \"e-1\"}")
                            .build());
        } else {
            rig.acme().schedule(workflow);
        }
        rig.advance(ofDays(1));
        rig.advance(ofDays(1));

        assertThat(rig.notes).containsExactly("deleted 1");
        assertThat(rig.stored()).isEmpty();
        assertThat(rig.jobs()).isEmpty();
    }

    private static boolean isClosedByItsClient(Socket request) {
        try {
            request.getInputStream().transferTo(OutputStream.nullOutputStream());
            return true;
        } catch (IOException e) {
            return !(e instanceof SocketTimeoutException);
        }
    }
}
