package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_DECRYPT_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RECORD_NOT_FOUND;
import static dev.patchbay.error.ErrorCode.CONNECTOR_REQUEST_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_CHANGED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_RUN_STATE_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_STEP_FAILED;
import static dev.patchbay.workflows.Rig.assertCode;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Page;
import dev.patchbay.connection.State;
import dev.patchbay.crypto.Keyring;
import dev.patchbay.crypto.Secret;
import dev.patchbay.event.ConnectorEvent;
import dev.patchbay.schema.Json;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.node.ObjectNode;

class RunsTest {
    record Login(String user, Secret password) {}

    @AutoClose
    final Rig rig = new Rig();

    @Test
    void runs_pagedAndFiltered_comeNewestFirst() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.sleep("nap", ofDays(1))));
        List<String> ids = new ArrayList<>();
        IntStream.range(0, 130).forEach(number -> ids.add(0, rig.acme().start(workflow, Shop.ORDER)));
        rig.acme().cancel(ids.get(125));

        List<String> listed = new ArrayList<>();
        String cursor = null;
        do {
            Page<Run> page = rig.acme().runs(RunFilter.all().workflow("orders"), cursor, 50);
            page.items().forEach(run -> listed.add(run.id()));
            cursor = page.next();
        } while (cursor != null);

        assertThat(listed).isEqualTo(ids);
        assertThat(rig.acme()
                        .runs(RunFilter.all().status(RunStatus.CANCELLED), null, 1)
                        .items())
                .extracting(Run::id)
                .containsExactly(ids.get(125));
        assertThat(rig.acme().runs(RunFilter.all().workflow("other"), null, 5).items())
                .isEmpty();
        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> rig.acme().runs(RunFilter.all(), "../", 5));
        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> rig.acme().runs(RunFilter.all(), null, 0));
    }

    @Test
    void everyOperation_anotherTenantsRun_isNotFound() {
        String id = rig.run(flow -> flow.waitFor("approval", Shop.DECIDED, ofDays(1)));
        ScopedWorkflows other = rig.tenant("Acme");

        Stream.<Consumer<String>>of(
                        other::run,
                        other::inspect,
                        other::cancel,
                        other::retry,
                        run -> other.output(run, String.class),
                        run -> other.send(run, Shop.DECIDED, new Shop.Approval("o-1", true)))
                .forEach(operation -> Stream.of(id, "", "x".repeat(500))
                        .forEach(run -> assertCode(CONNECTOR_RECORD_NOT_FOUND, () -> operation.accept(run))));
        assertThat(other.runs(RunFilter.all(), null, 10).items()).isEmpty();
    }

    @Test
    void retry_failedRun_goesOnFromTheFailedStep() {
        AtomicBoolean broken = new AtomicBoolean(true);
        String id = rig.run(flow -> {
            rig.note(flow, "before");
            rig.failWhile(flow, "flaky", broken);
            rig.note(flow, "after");
        });
        assertCode(CONNECTOR_WORKFLOW_RUN_STATE_INVALID, () -> rig.acme().cancel(id));

        broken.set(false);
        rig.retry(id);

        assertThat(rig.notes).containsExactly("before", "after");
        assertCode(CONNECTOR_WORKFLOW_RUN_STATE_INVALID, () -> rig.acme().retry(id));
    }

    @Test
    void cancel_whileAStepRuns_interruptsItAndRunsNoMore() throws Exception {
        CountDownLatch interrupted = new CountDownLatch(1);
        String id = rig.run(flow -> {
            flow.step("hang", run -> {
                rig.acme().cancel(run.run().id());
                Rig.hang(interrupted);
            });
            rig.note(flow, "after");
        });

        assertThat(interrupted.await(60, TimeUnit.SECONDS)).isTrue();
        assertThat(rig.acme().cancel(id).status()).isEqualTo(RunStatus.CANCELLED);
        assertThat(rig.steps(id)).containsExactly("hang STOPPED");
    }

    @Test
    void retention_over_deletesTheRunAndItsJournal() {
        String id = rig.run(flow -> rig.note(flow, "one"));

        rig.advance(Rig.RETENTION.minusMillis(1));
        assertThat(rig.steps(id)).hasSize(1);
        rig.advance(ofMillis(1));

        assertCode(CONNECTOR_RECORD_NOT_FOUND, () -> rig.acme().run(id));
        assertThat(rig.stored()).isEmpty();
        assertThat(rig.jobs()).isEmpty();
    }

    @Test
    void deleteAll_whileAStepRuns_leavesNothingOfTheTenant() {
        rig.run(flow -> {
            flow.step("remember", run -> run.state().set("seen", true));
            flow.step("delete", run -> run.connectors().deleteAll());
            rig.note(flow, "after");
        });

        assertThat(rig.stored()).isEmpty();
        assertThat(rig.notes).isEmpty();
    }

    @Test
    void secrets_inPayloadAndOutput_reachStepsAndNothingElse() {
        Workflow<Login> workflow =
                rig.deploy(Workflow.builder("login", Login.class).steps(flow -> {
                    Output<Login> copy = flow.transform("copy", Login.class, RunContext::payload);
                    flow.log(
                            "careless", run -> "got " + run.get(copy).password().reveal());
                    flow.step("use", run -> {
                        rig.notes.add(run.get(copy).password().reveal());
                        throw new IllegalStateException(
                                "refused " + run.payload().password().reveal());
                    });
                }));

        String id = rig.run(workflow, new Login("marguerite", Secret.of("hunter2-hunter2")));

        assertThat(rig.notes).containsExactly("hunter2-hunter2");
        assertThat(Json.of(rig.acme().inspect(id)).toString())
                .contains("marguerite", "refused")
                .doesNotContain("hunter2");
        assertThat(rig.stored().toString()).contains("run/").doesNotContain("marguerite", "hunter2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"url", "form", "json"})
    void failure_quotesAnEncodedSecretOfAnOutput_masksItAndStillRetriesByItsCause(String spelling) {
        String password = "hunter/two+three= \"4\"";
        String form = URLEncoder.encode(password, UTF_8);
        String quoted = Map.of(
                        "url",
                        form.replace("+", "%20"),
                        "form",
                        form,
                        "json",
                        Json.of(password).toString())
                .get(spelling);
        String id = rig.run(flow -> flow.forEach(
                "logins", Login.class, run -> List.of(new Login("m", Secret.of(password))), (each, login) -> {
                    each.log("careless", run -> "got " + quoted);
                    each.step("send", run -> {
                                throw new IOException("GET /login?p=" + quoted);
                            })
                            .retry(Retry.fixed(2, ofMillis(1)).when(error -> error.getCause() instanceof IOException));
                }));
        rig.advance(ofMillis(1));

        assertThat(rig.failure(id).message()).contains("GET /login?p=", Secret.MASK);
        assertThat(rig.acme().inspect(id).toString()).doesNotContain("hunter");
        assertThat(rig.acme().inspect(id).step("send[0]").orElseThrow().attempts())
                .isEqualTo(2);
    }

    @Test
    void failure_ofARun_sendsOneEventEachTimeAndNoneForASuccess() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> rig.failWhile(flow, "flaky", broken)));
        List<ConnectorEvent> events = new ArrayList<>();
        rig.connectors().listen(events::add);

        String id = rig.run(workflow, Shop.ORDER);
        rig.retry(id);
        broken.set(false);
        rig.retry(id);
        rig.advance(ofDays(30));

        ConnectorEvent failed = new ConnectorEvent.RunFailed(
                Rig.ACME, Rig.START, id, "orders", "flaky", CONNECTOR_WORKFLOW_STEP_FAILED);
        assertThat(events).containsExactly(failed, failed);
    }

    @Test
    void failure_noNodeHasTheWorkflow_sendsOneEvent() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> rig.note(flow, "a")));
        rig.acme().start(workflow, Shop.ORDER);
        rig.deploy();
        List<ConnectorEvent.RunFailed> events = new ArrayList<>();
        rig.manager().listen(ConnectorEvent.RunFailed.class, events::add);

        IntStream.range(0, 4).forEach(hour -> rig.advance(ofHours(1)));

        assertThat(events).extracting(ConnectorEvent.RunFailed::code).containsExactly(CONNECTOR_WORKFLOW_CHANGED);
    }

    @Test
    void failure_stackOverflow_failsTheRunAtOnce() {
        String id = rig.run(flow -> flow.step("deep", run -> {
            throw new StackOverflowError();
        }));

        assertThat(rig.failure(id).message()).contains("StackOverflowError");
    }

    @Test
    void failure_storedWithACodeOfALaterRelease_isListedInspectedAndRetried() {
        AtomicBoolean broken = new AtomicBoolean(true);
        String id = rig.run(flow -> rig.failWhile(flow, "flaky", broken));
        for (String name : List.of("run/" + id, "step/" + id + "/flaky")) {
            rig.state().update(name, ObjectNode.class, null, stored -> {
                ((ObjectNode) stored.required("failure")).put("code", "CONNECTOR_OF_TOMORROW");
                return stored;
            });
        }

        assertThat(rig.runs()).extracting(run -> run.failure().code()).containsExactly(CONNECTOR_REQUEST_FAILED);
        assertThat(rig.acme().inspect(id).steps().get(0).failure().message()).contains("broken");
        broken.set(false);
        rig.retry(id);

        assertThat(rig.status(id)).isEqualTo(RunStatus.SUCCEEDED);
    }

    @Test
    void keyRotation_duringASleep_keepsPayloadJournalAndState() {
        Keyring old = rig.keyring;
        Keyring fresh = Keyring.fromSecret("another-test-secret-of-32-characters");
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> {
            Output<Long> count =
                    flow.step("count", Long.class, run -> run.state().increment("runs", 7));
            flow.sleep("nap", ofDays(1));
            flow.step(
                    "read",
                    String.class,
                    run -> run.payload().id() + run.get(count) + run.state().increment("runs", 1));
        }));
        String id = rig.acme().start(workflow, Shop.ORDER, "key");
        rig.runDue();

        rig.keyring = fresh.alsoReading(old);
        rig.deploy(workflow);
        assertThat(rig.manager().maintenance().reencrypt().unreadable()).isZero();
        rig.keyring = fresh;
        rig.deploy(workflow);
        rig.advance(ofDays(1));

        assertThat(rig.acme().output(id, String.class)).contains("o-178");
        assertThat(rig.acme().start(workflow, Shop.ORDER, "key")).isEqualTo(id);
        rig.keyring = old;
        rig.deploy(workflow);
        assertCode(CONNECTOR_DECRYPT_FAILED, () -> rig.acme().inspect(id));
    }

    @Test
    void deleteAll_tenantWithRunsOfEveryKind_removesItsOwnAndNoOthers() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> {
                    flow.step("count", Long.class, run -> run.state().increment("runs", 1))
                            .cache(run -> "k", ofDays(1));
                    flow.waitFor("approval", Shop.DECIDED, ofDays(9));
                })
                .on(Start.every(ofDays(5)).map(due -> Shop.ORDER))
                .concurrency(1));
        String foreign = rig.tenant("globex").start(workflow, Shop.ORDER);
        rig.runDue();
        List<String> values = rig.stored();
        List<String> jobs = rig.jobs();
        rig.acme().schedule(workflow);
        Stream.of("a", "b").forEach(key -> rig.acme().start(workflow, Shop.ORDER, key));
        rig.runDue();
        assertThat(rig.jobs()).hasSize(jobs.size() + 3);

        rig.connectors().deleteAll();

        assertThat(rig.stored()).isEqualTo(values);
        assertThat(rig.jobs()).isEqualTo(jobs);
        assertThat(rig.tenant("globex").run(foreign).status()).isEqualTo(RunStatus.WAITING);
    }

    @Test
    void state_tenantAndWorkflow_areApartAndExpire() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.step("count", run -> {
            run.state().increment("total", run.payload().amount());
            run.state().set("last", run.payload(), ofHours(1));
            run.tenantState().set("total", "shared");
        })));
        rig.run(workflow, Shop.ORDER);
        WorkflowState own = rig.acme().state(workflow);

        Rig.race(8, () -> own.increment("total", 1));
        assertThat(own.get("total", Long.class)).contains(58L);
        assertThat(own.statistics()).isEqualTo(new WorkflowState.Statistics(2, 1, 26));
        assertThat(own.list("", own.list("", null, 1).next(), 5).items())
                .extracting(State.Entry::name)
                .containsExactly("total");
        assertThat(rig.tenant("globex").state().get("total", String.class)).isEmpty();
        rig.advance(ofHours(1));
        assertThat(own.get("last", Shop.Order.class)).isEmpty();
        assertThat(own.clear()).isEqualTo(1);
        assertThat(rig.acme().state().get("total", String.class)).contains("shared");
        assertThat(rig.acme().state().delete("total")).isTrue();
        assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, () -> own.set("big", "x".repeat(300_000)));
        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> own.set("x".repeat(121), 1));
    }
}
