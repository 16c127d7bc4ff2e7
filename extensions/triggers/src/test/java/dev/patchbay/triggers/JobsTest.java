package dev.patchbay.triggers;

import static dev.patchbay.error.ErrorCode.CONNECTOR_ARGUMENT_INVALID;
import static dev.patchbay.error.ErrorCode.CONNECTOR_BUILD_INVALID;
import static dev.patchbay.triggers.Rig.ACME;
import static dev.patchbay.triggers.Rig.GLOBEX;
import static dev.patchbay.triggers.Rig.START;
import static java.time.Duration.ofHours;
import static java.time.Duration.ofMinutes;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.patchbay.connection.Tenant;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobsTest {
    private final List<String> ran = new CopyOnWriteArrayList<>();
    private final AtomicReference<Job.Handler> once = new AtomicReference<>();

    private Jobs jobs(Rig.Node node) {
        return node.triggers().jobs("work", job -> {
            ran.add(job.tenant().identity() + "/" + job.id());
            Job.Handler special = once.getAndSet(null);
            return special == null ? Optional.empty() : special.run(job);
        });
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void schedule_severalTimes_runsOnceAtTheEarliestUnlessMovedOrCancelled(Rig rig) {
        Rig.Node node = rig.node();
        Jobs jobs = jobs(node);
        Stream.of(30, 10, 20).forEach(minutes -> jobs.schedule(ACME, "earliest", START.plus(ofMinutes(minutes))));
        jobs.schedule(ACME, "moved", START);
        jobs.reschedule(ACME, "moved", START.plus(ofMinutes(20)));
        jobs.schedule(ACME, "cancelled", START);
        jobs.cancel(ACME, "cancelled");
        jobs.cancel(ACME, "unknown");
        jobs.schedule(ACME, "far", Instant.MAX);

        rig.pass(ofMinutes(9), node);
        assertThat(ran).isEmpty();
        rig.pass(ofMinutes(1), node);
        assertThat(ran).containsExactly("acme/earliest");
        rig.pass(ofHours(1), node);
        assertThat(ran).containsExactly("acme/earliest", "acme/moved");
        assertThat(rig.jobs()).hasSize(1);
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void schedule_whileTheJobRuns_runsItAgainAfterwardsAndNeverBesideItself(Rig rig) {
        Rig.Node node = rig.node();
        Rig.Node other = rig.node();
        Jobs jobs = jobs(node);
        Jobs elsewhere = jobs(other);
        for (Optional<Instant> returned : List.of(Optional.<Instant>empty(), Optional.of(START.plus(ofHours(9))))) {
            ran.clear();
            AtomicInteger beside = new AtomicInteger(-1);
            once.set(job -> {
                elsewhere.schedule(ACME, "a", START);
                beside.set(other.triggers().runDue());
                return returned;
            });
            jobs.schedule(ACME, "a", START);

            node.triggers().runDue();

            assertThat(beside).hasValue(0);
            assertThat(ran).hasSize(2);
            assertThat(rig.jobs()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void cancel_whileTheJobRuns_ignoresItsNextTimeButNotALaterRequest(Rig rig) {
        Rig.Node node = rig.node();
        Jobs jobs = jobs(node);
        once.set(job -> {
            jobs.cancel(ACME, "a");
            return Optional.of(START);
        });
        jobs.schedule(ACME, "a", START);
        assertThat(node.triggers().runDue()).isOne();
        assertThat(rig.jobs()).isEmpty();

        once.set(job -> {
            jobs.cancel(ACME, "a");
            jobs.reschedule(ACME, "a", START.plusSeconds(5));
            return Optional.of(START);
        });
        jobs.schedule(ACME, "a", START);
        assertThat(node.triggers().runDue()).isOne();
        rig.pass(ofSeconds(5), node);
        assertThat(ran).hasSize(3);
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void schedule_namesThatDifferOnlyInCaseOrSpace_areDifferentJobs(Rig rig) {
        Rig.Node node = rig.node();
        Jobs jobs = jobs(node);
        Stream.of("acme", "Acme", "acme ")
                .forEach(identity -> Stream.of("é😀'", "É😀'")
                        .forEach(id -> jobs.schedule(new Tenant("organization", identity), id, START)));
        rig.node().triggers().jobs("WORK", job -> Optional.empty()).schedule(ACME, "other kind", START);

        node.triggers().runDue();

        assertThat(ran).hasSize(6).doesNotHaveDuplicates().contains("acme /É😀'");
        rig.pass(Duration.ofDays(100), node);
        assertThat(rig.jobs()).containsExactly("job:WORK");
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void runDue_nodeSilentTooLong_anotherTakesOverAndTheFirstChangesNothing(Rig rig) {
        Rig.Node stuck = rig.node();
        Rig.Node other = rig.node();
        Jobs jobs = jobs(stuck);
        jobs(other);
        List<Integer> runs = new ArrayList<>();
        once.set(job -> {
            Stream.of(ofMinutes(2), ofSeconds(61)).forEach(wait -> {
                rig.pass(wait, other);
                runs.add(ran.size());
            });
            jobs.schedule(ACME, "a", START.plus(ofMinutes(30)));
            return Optional.empty();
        });
        jobs.schedule(ACME, "a", START);

        stuck.triggers().runDue();

        assertThat(runs).containsExactly(1, 2);
        assertThat(rig.jobs()).containsExactly("job:work");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runDue_jobStillRunsHereAfterMissingItsHeartbeats_isNotStartedBesideItself(boolean freedByAnotherNode) {
        try (Rig rig = Rig.quick()) {
            Rig.Node node = rig.node();
            Jobs jobs = jobs(node);
            List<Integer> runs = new ArrayList<>();
            once.set(job -> {
                rig.pass(ofMinutes(10), freedByAnotherNode ? rig.node() : node);
                node.triggers().runDue();
                runs.add(ran.size());
                return Optional.empty();
            });
            jobs.schedule(ACME, "a", START);

            node.triggers().runDue();

            assertThat(runs).containsExactly(1);
            assertThat(ran).hasSize(freedByAnotherNode ? 2 : 1);
            assertThat(rig.jobs()).isEmpty();
        }
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void deleteAll_tenantWithJobs_leavesNothingOfItInTheTable(Rig rig) {
        Rig.Node node = rig.node();
        Jobs jobs = jobs(node);
        Stream.of(ACME, GLOBEX).forEach(tenant -> jobs.schedule(tenant, "a", START.plus(ofHours(900))));

        node.manager().scope(ACME).deleteAll();

        assertThat(rig.database.dump()).doesNotContain("acme").contains("globex");
    }

    @Test
    void run_handlerThrows_runsAgainWithBackoff() {
        try (Rig rig = Rig.quick()) {
            Rig.Node node = rig.node();
            List<Long> seconds = new ArrayList<>();
            node.triggers()
                    .jobs("failing", job -> {
                        seconds.add(Duration.between(START, rig.clock.instant()).toSeconds());
                        throw new AssertionError("even an Error");
                    })
                    .schedule(ACME, "a", START);
            node.triggers().runDue();
            IntStream.range(0, 8).forEach(i -> rig.pass(ofSeconds(1), node));

            assertThat(seconds).hasSizeBetween(4, 5).startsWith(0L, 1L);
            assertThat(seconds.get(2) - seconds.get(1)).isBetween(1L, 2L);
            assertThat(seconds.get(3) - seconds.get(2)).isBetween(2L, 4L);
        }
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void start_namedNodeAfterACrash_takesUpItsOwnJobsAtOnceAndNoOthers(Rig rig) {
        Jobs jobs = jobs(rig.node());
        Stream.of("own", "another's").forEach(id -> {
            jobs.schedule(ACME, id, START);
            // This is what a node leaves that is killed while it runs the job.
            rig.database.execute("UPDATE patchbay_job SET picked = TRUE, last_heartbeat = " + START.toEpochMilli()
                    + ", picked_by = '" + (id.equals("own") ? "node-1" : "node-2")
                    + "' WHERE kind = 'job:work' AND NOT picked");
        });
        rig.options = options -> options.nodeName("node-1\n");
        Rig.Node restarted = rig.node();
        jobs(restarted);

        restarted.triggers().start();

        Rig.await(() -> rig.jobs().size() == 1);
        assertThat(ran).containsExactly("acme/own");
        assertThat(rig.database.query("SELECT picked_by FROM patchbay_job WHERE picked"))
                .containsExactly("node-2");
    }

    @Test
    void jobs_badKindOrId_isRefused() {
        try (Rig rig = Rig.quick()) {
            Rig.Node node = rig.node();
            Jobs jobs = jobs(node);
            Rig.failure(CONNECTOR_BUILD_INVALID, () -> jobs(node));
            Rig.failure(CONNECTOR_BUILD_INVALID, () -> node.triggers().jobs("it's", job -> Optional.empty()));
            Rig.failure(CONNECTOR_ARGUMENT_INVALID, () -> jobs.schedule(ACME, "x".repeat(256), START));
        }
    }

    @ParameterizedTest
    @MethodSource(Rig.ALL)
    void schedule_racingWithTwoStartedNodes_losesNoWakeUpAndNeverOverlaps(Rig rig) throws Exception {
        rig.managerOptions = options -> options.clock(Clock.systemUTC());
        AtomicInteger asked = new AtomicInteger();
        AtomicInteger seen = new AtomicInteger();
        AtomicInteger inside = new AtomicInteger();
        AtomicInteger overlaps = new AtomicInteger();
        List<Jobs> nodes = Stream.of(true, false)
                .map(autoCommit -> rig.node(rig.database.newPool(pool -> pool.setAutoCommit(autoCommit))))
                .map(node -> node.triggers().start().jobs("count", job -> {
                    overlaps.addAndGet(inside.getAndIncrement());
                    seen.set(asked.get());
                    inside.decrementAndGet();
                    return Optional.empty();
                }))
                .toList();

        for (int round = 0; round < 30; round++) {
            IntStream.range(0, 6).parallel().forEach(i -> {
                asked.incrementAndGet();
                nodes.get(i % 2).schedule(ACME, "a", START);
            });
            Rig.await(() -> seen.get() == asked.get());
        }

        assertThat(overlaps).hasValue(0);
    }
}
