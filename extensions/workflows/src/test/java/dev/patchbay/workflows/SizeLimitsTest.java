package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static dev.patchbay.workflows.Rig.assertCode;
import static java.time.Duration.ofDays;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Page;
import dev.patchbay.error.ConnectorException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.node.ObjectNode;

/** Each limit of docs/workflows.md that no other test meets, at its value and just past it. */
class SizeLimitsTest {
    private static final int MAX_JSON = 256 * 1024;

    @AutoClose
    final Rig rig = new Rig();

    private static Arguments limit(String of, int most, IntConsumer define) {
        return Arguments.of(of, most, define);
    }

    static Stream<Arguments> definitionLimits() {
        return Stream.of(
                limit(
                        "steps",
                        500,
                        count -> Shop.workflow(
                                        flow -> IntStream.range(0, count).forEach(at -> flow.step("s" + at, run -> {})))
                                .build()),
                limit(
                        "nested loops",
                        3,
                        depth -> Shop.workflow(flow -> nest(flow, depth)).build()),
                limit("attempts", 1000, count -> Retry.fixed(count, ofSeconds(1))),
                limit("concurrency", 10_000, count -> Shop.workflow(flow -> {}).concurrency(count)),
                limit("rateLimit", 10_000, count -> Shop.workflow(flow -> {}).rateLimit(count, ofDays(1))),
                limit(
                        "days of sleep",
                        3650,
                        days -> Shop.workflow(flow -> flow.sleep("nap", ofDays(days)))
                                .build()),
                limit("an event's name", 64, length -> Event.named("e".repeat(length), Void.class)),
                limit(
                        "a step's name",
                        64,
                        length -> Shop.workflow(flow -> flow.step("s".repeat(length), run -> {}))
                                .build()),
                limit(
                        "a workflow's name",
                        64,
                        length -> Workflow.builder("w".repeat(length), Void.class)
                                .steps(flow -> flow.step("a", run -> {}))
                                .build()));
    }

    private static void nest(Flow<Shop.Order> flow, int depth) {
        if (depth == 0) {
            flow.step("inner", run -> {});
        } else {
            flow.forEach("loop" + depth, Integer.class, run -> List.of(), (each, item) -> nest(each, depth - 1));
        }
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("definitionLimits")
    void build_pastALimit_isRefused(String of, int most, IntConsumer define) {
        define.accept(most);

        assertCode(CONNECTOR_BUILD_INVALID, () -> define.accept(most + 1));
    }

    @Test
    void json_over256Kilobytes_isRefusedWhereverItIsStored() {
        Event<String> said = Event.named("said", String.class);
        Workflow<String> workflow =
                rig.deploy(Workflow.builder("big", String.class).steps(flow -> flow.waitFor("heard", said, ofDays(1))));
        // The quotes take two bytes, and so does each letter.
        String largest = "é".repeat(MAX_JSON / 2 - 1);
        String id = rig.run(workflow, largest);
        List<Consumer<String>> stores = List.of(
                text -> rig.acme().start(workflow, text),
                text -> rig.acme().send(id, said, text),
                text -> rig.acme().publish(said, text),
                text -> rig.acme().state().set("a", text),
                text -> rig.acme().state().setIfAbsent("b", text, null),
                text -> rig.acme().state().update("c", String.class, null, old -> text));

        for (Consumer<String> store : stores) {
            store.accept(largest);
            assertCode(CONNECTOR_PAYLOAD_TOO_LARGE, () -> store.accept(largest + "x"));
        }
    }

    @Test
    void state_nameOver120Characters_isRefused() {
        Workflow<Void> longest =
                rig.deploy(Workflow.builder("w".repeat(64), Void.class).steps(flow -> flow.step("a", run -> {})));
        WorkflowState state = rig.acme().state(longest);

        state.set("n".repeat(120), 1);

        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> state.set("n".repeat(121), 1));
    }

    @Test
    void forEach_over1000Items_failsBeforeTheFirstRound() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.forEach(
                "all",
                Integer.class,
                run -> Collections.nCopies(run.payload().amount(), 1),
                (each, item) -> each.sleep("nap", ofDays(1)))));

        assertThat(rig.steps(rig.run(workflow, new Shop.Order("o", 1000)))).endsWith("nap[0] SLEEPING");
        assertThat(rig.failure(rig.run(workflow, new Shop.Order("o", 1001))).message())
                .contains("at most 1000 items");
    }

    @Test
    void run_over10000Steps_failsBeforeTheNextOne() {
        String id = rig.run(flow -> {
            flow.log("filler", run -> "");
            flow.sleep("nap", ofDays(1));
            Stream.of("within", "past").forEach(name -> rig.note(flow, name));
        });
        // Taking this many steps would be slow, so their records are copied.
        ObjectNode filler =
                rig.state().get("step/" + id + "/filler", ObjectNode.class).orElseThrow();
        for (int copy = 0; copy < 9998; copy++) {
            rig.state().set("step/" + id + "/filler" + copy, filler.put("path", "filler" + copy));
        }

        rig.advance(ofDays(1));

        assertThat(rig.notes).containsExactly("within");
        assertThat(rig.failure(id).code()).isEqualTo(CONNECTOR_PAYLOAD_TOO_LARGE);
    }

    @Test
    void parallel_40Steps_run32AtOnce() {
        CountDownLatch full = new CountDownLatch(32);
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> {
            Flow<Shop.Order> all = flow.parallel();
            IntStream.range(0, 40)
                    .forEach(at -> all.step("s" + at, run -> {
                        full.countDown();
                        Rig.hang(new CountDownLatch(1));
                    }));
        }));
        String id = rig.acme().start(workflow, Shop.ORDER);
        CompletableFuture<Integer> worker = CompletableFuture.supplyAsync(rig::runDue);
        Rig.until(() -> full.getCount() == 0);

        rig.acme().cancel(id);
        worker.join();

        assertThat(rig.steps(id)).hasSize(32);
    }

    @Test
    void run_longLoop_letsOtherJobsInAfter200Steps() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.forEach(
                "all", Integer.class, run -> Collections.nCopies(250, 1), (each, item) -> rig.note(each, "round"))));

        String id = rig.acme().start(workflow, Shop.ORDER);
        rig.runDue();

        assertThat(rig.notes).hasSize(250);
        assertThat(rig.state()
                        .get("run/" + id, ObjectNode.class)
                        .orElseThrow()
                        .path("claim")
                        .asInt())
                .as("the turns that the run took")
                .isEqualTo(2);
    }

    @Test
    void runs_filterMatchesNoneOfTheNewest1000_givesAnEmptyPageWithANext() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> rig.note(flow, "a")));
        String oldest = rig.run(workflow, Shop.ORDER);
        IntStream.range(0, 1000).forEach(number -> rig.acme().start(workflow, Shop.ORDER));
        RunFilter succeeded = RunFilter.all().status(RunStatus.SUCCEEDED);

        Page<Run> first = rig.acme().runs(succeeded, null, 1000);

        assertThat(first.items()).isEmpty();
        assertThat(rig.acme().runs(succeeded, first.next(), 1000).items())
                .extracting(Run::id)
                .containsExactly(oldest);
        assertCode(CONNECTOR_ARGUMENT_INVALID, () -> rig.acme().runs(succeeded, null, 1001));
    }

    @Test
    void retry_providerAsksForAYear_waitsADay() {
        String id = rig.run(flow -> flow.step("throttled", run -> {
                    throw ConnectorException.retryLater(CONNECTOR_RATE_LIMITED, "Later.", ofDays(365));
                })
                .retry(Retry.fixed(2, ofSeconds(1))));

        assertThat(rig.acme().run(id).waitingUntil()).isEqualTo(Rig.START.plus(ofDays(1)));
    }

    @Test
    void start_sameKeyAfter30Days_makesANewRun() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> rig.note(flow, "a")));
        String first = rig.acme().start(workflow, Shop.ORDER, "key");

        rig.advance(ofDays(30).minusMillis(1));
        assertThat(rig.acme().start(workflow, Shop.ORDER, "key")).isEqualTo(first);
        rig.advance(ofMillis(1));

        assertThat(rig.acme().start(workflow, Shop.ORDER, "key")).isNotEqualTo(first);
    }
}
