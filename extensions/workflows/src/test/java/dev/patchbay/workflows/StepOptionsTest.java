package dev.patchbay.workflows;

import static dev.patchbay.error.ErrorCode.CONNECTOR_DATABASE_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_HTTP_FAILED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;
import static dev.patchbay.error.ErrorCode.CONNECTOR_RATE_LIMITED;
import static dev.patchbay.error.ErrorCode.CONNECTOR_WORKFLOW_TIMED_OUT;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.http.ApiException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class StepOptionsTest {
    @AutoClose
    final Rig rig = new Rig();

    @Test
    void retry_exponential_doublesToItsCapWithOneKey() {
        assertThat(secondsOfAttempts(Retry.exponential(5, ofSeconds(1), ofSeconds(5)), new IllegalStateException()))
                .containsExactly(0L, 1L, 3L, 7L, 12L);
    }

    @Test
    void retry_exponentialInManyRuns_spreadsThePausesOverTheLastTenth() {
        Workflow<Shop.Order> workflow =
                rig.deploy(Shop.workflow(flow -> rig.failWhile(flow, "a", new AtomicBoolean(true)))
                        .retry(Retry.exponential(2, ofMinutes(10))));

        List<Instant> ends = IntStream.range(0, 10)
                .mapToObj(
                        number -> rig.acme().run(rig.run(workflow, Shop.ORDER)).waitingUntil())
                .toList();

        assertThat(ends)
                .allSatisfy(
                        end -> assertThat(end).isBetween(Rig.START.plus(ofMinutes(9)), Rig.START.plus(ofMinutes(10))));
        assertThat(Set.copyOf(ends)).hasSizeGreaterThan(1);
    }

    @Test
    void retry_fixed_keepsItsPause() {
        assertThat(secondsOfAttempts(Retry.fixed(3, ofSeconds(2)), new IllegalStateException()))
                .containsExactly(0L, 2L, 4L);
    }

    @Test
    void retry_providerAsksForLonger_waitsThatLong() {
        ConnectorException throttled = ConnectorException.retryLater(CONNECTOR_RATE_LIMITED, "Later.", ofSeconds(9));

        assertThat(secondsOfAttempts(Retry.fixed(2, ofSeconds(1)), throttled)).containsExactly(0L, 9L);
    }

    @Test
    void retry_failureThatCannotPass_isNotRepeated() {
        ApiException missing = new ApiException(CONNECTOR_HTTP_FAILED, "No.", 404, "", false, null);

        assertThat(secondsOfAttempts(Retry.fixed(3, ofSeconds(1)), missing)).containsExactly(0L);
    }

    @Test
    void retry_ownTest_decides() {
        Retry picky =
                Retry.fixed(3, ofSeconds(1)).when(failure -> !(failure.getCause() instanceof ArithmeticException));

        assertThat(secondsOfAttempts(picky, new ArithmeticException())).containsExactly(0L);
    }

    private List<Long> secondsOfAttempts(Retry policy, RuntimeException thrown) {
        List<Long> seconds = new CopyOnWriteArrayList<>();
        Set<String> keys = ConcurrentHashMap.newKeySet();
        String id = rig.run(flow -> flow.step("flaky", run -> {
                    seconds.add(
                            Duration.between(Rig.START, run.clock().instant()).toSeconds());
                    keys.add(run.idempotencyKey());
                    rig.notes.add("attempt " + run.attempt());
                    throw thrown;
                })
                .retry(policy));
        IntStream.range(0, 15).forEach(second -> rig.advance(ofSeconds(1)));
        assertThat(rig.failure(id).step()).isEqualTo("flaky");
        assertThat(rig.notes).endsWith("attempt " + seconds.size());
        assertThat(keys).hasSize(1);
        return seconds;
    }

    @Test
    void retry_ofTheWorkflow_appliesToStepsWithoutTheirOwn() {
        AtomicBoolean broken = new AtomicBoolean(true);
        Workflow<Shop.Order> workflow = rig.deploy(
                Shop.workflow(flow -> rig.failWhile(flow, "flaky", broken)).retry(Retry.fixed(2, ofSeconds(1))));
        String id = rig.run(workflow, Shop.ORDER);
        assertThat(rig.steps(id)).containsExactly("flaky RETRYING");

        broken.set(false);
        rig.advance(ofSeconds(1));

        assertThat(rig.status(id)).isEqualTo(RunStatus.SUCCEEDED);
    }

    @Test
    void timeout_stepHangs_isInterruptedAndFallsBack() throws Exception {
        CountDownLatch interrupted = new CountDownLatch(1);
        String id = rig.run(flow -> flow.step("hang", String.class, run -> {
                    rig.clock.advance(ofMinutes(5));
                    Rig.hang(interrupted);
                    return "too late";
                })
                .timeout(ofMinutes(5))
                .onError((run, failure) -> failure.code().name()));

        assertThat(rig.acme().output(id, String.class)).contains("CONNECTOR_WORKFLOW_TIMED_OUT");
        assertThat(rig.steps(id)).containsExactly("hang RECOVERED");
        assertThat(interrupted.await(60, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void timeout_clockStandsStill_realTimeEndsIt() {
        String id = rig.run(flow ->
                flow.step("hang", run -> Rig.hang(new CountDownLatch(1))).timeout(ofMillis(20)));

        assertThat(rig.failure(id).code()).isEqualTo(CONNECTOR_WORKFLOW_TIMED_OUT);
    }

    @Test
    void onError_fallbackThrows_failsTheRunWithThat() {
        String id = rig.run(
                flow -> rig.failWhile(flow, "bad", new AtomicBoolean(true)).onError((run, failure) -> {
                    throw new UnsupportedOperationException("worse");
                }));

        assertThat(rig.failure(id).message())
                .isEqualTo("The step failed: java.lang.UnsupportedOperationException: worse");
    }

    @Test
    void delay_beforeAStep_runsItOnlyThen() {
        rig.run(flow -> rig.note(flow, "remind").delay(ofHours(24)));

        rig.advance(ofHours(23));
        assertThat(rig.notes).isEmpty();
        rig.advance(ofHours(1));
        assertThat(rig.notes).containsExactly("remind");
    }

    @Test
    void cache_sameKey_isSharedWithinTenantAndTtl() {
        AtomicInteger calls = new AtomicInteger();
        Workflow<Shop.Order> workflow =
                rig.deploy(Shop.workflow(flow -> flow.step("look-up", Integer.class, run -> calls.incrementAndGet())
                        .cache(run -> run.payload().id(), ofHours(1))));

        rig.run(workflow, Shop.ORDER);
        String hit = rig.run(workflow, Shop.ORDER);
        String otherKey = rig.run(workflow, new Shop.Order("o-2", 1));
        String otherTenant = rig.tenant("globex").start(workflow, Shop.ORDER);
        rig.runDue();
        rig.advance(ofHours(1));
        String expired = rig.run(workflow, Shop.ORDER);

        assertThat(rig.steps(hit)).containsExactly("look-up CACHED");
        assertThat(Stream.of(hit, otherKey, expired)
                        .map(id -> rig.acme().output(id, Integer.class).orElseThrow()))
                .containsExactly(1, 2, 4);
        assertThat(rig.tenant("globex").output(otherTenant, Integer.class)).contains(3);
    }

    @Test
    void call_namedAccount_usesItAndPassesTheStepsKey() {
        String id = rig.run(flow -> {
            flow.step(
                    "connect",
                    run -> run.connectors().account("eu").connect(Shop.CONNECTOR, new Shop.Config("acme eu")));
            flow.call("post", Shop.CONNECTOR, Shop.POST, StepContext::idempotencyKey)
                    .account("eu");
        });

        Shop.Receipt receipt = rig.acme().output(id, Shop.Receipt.class).orElseThrow();
        assertThat(receipt.account()).isEqualTo("acme eu");
        assertThat(receipt.key()).isEqualTo(receipt.text());
    }

    @Test
    void output_invalidOrTooLarge_failsWithoutARetry() {
        Workflow<Shop.Order> workflow = rig.deploy(Shop.workflow(flow -> flow.step(
                        "make",
                        Shop.Order.class,
                        run -> new Shop.Order("x".repeat(run.payload().amount() - 1), 1))
                .retry(Retry.fixed(3, ofSeconds(1)))));

        assertThat(rig.failure(rig.run(workflow, new Shop.Order("o", 1))).message())
                .isEqualTo("The output of step make is invalid: id: must not be blank");
        assertThat(rig.failure(rig.run(workflow, new Shop.Order("o", 300_000))).code())
                .isEqualTo(CONNECTOR_PAYLOAD_TOO_LARGE);
    }

    @Test
    void step_cutOffAgainAndAgain_isGivenUp() {
        String id = rig.run(flow -> flow.step("poison", run -> {
            rig.notes.add("attempt " + run.attempt());
            throw new ConnectorException(CONNECTOR_DATABASE_FAILED, "Down.");
        }));
        IntStream.range(0, 12).forEach(round -> rig.advance(ofSeconds(5)));

        assertThat(rig.notes).hasSize(10).containsOnly("attempt 1");
        assertThat(rig.failure(id).message()).startsWith("The step was cut off 10 times");
    }
}
