package dev.patchbay.triggers.internal.job;

import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses the due jobs that get this node's free threads. It knows of a job from its last search of the table, or because
 * this node has just scheduled it, which saves a search. Another node may pick a chosen job first.
 */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);
    private static final int MAX_OFFERED = 2 * DueJobSearch.WINDOW;

    /** A job that has a thread. It still has to be picked, unless this node has kept the claim from its last run. */
    record Start(Claim claim, boolean picked) {}

    /** A job that waits for a thread. */
    record Candidate(JobKey job, long dueAt, @Nullable Claim kept) {}

    /** When a tenant last got a thread. The number orders starts within one millisecond. */
    private record Turn(long time, long number) {}

    private static final Turn NO_TURN = new Turn(0, 0);

    private final DueJobSearch search;
    private final Workers workers;
    private final Clock clock;
    private final ThreadShares shares;
    private final Map<JobKey, Candidate> candidates = new LinkedHashMap<>();
    private final Map<Tenant, Turn> lastTurns = new HashMap<>();
    private Set<DueJobSearch.Backlog> backlogs = Set.of();
    private boolean searchWanted = true;
    private long starts;

    Dispatcher(JobTable table, Workers workers, Clock clock, JobOptions options) {
        this.search = new DueJobSearch(table, options.threads());
        this.workers = workers;
        this.clock = clock;
        this.shares = new ThreadShares(options);
    }

    /** Has the table searched as soon as a thread is free. */
    synchronized void searchAgain() {
        searchWanted = true;
    }

    /** Notes a job that is due in the table now. */
    synchronized void offer(JobKey job) {
        if (candidates.size() < MAX_OFFERED) {
            candidates.putIfAbsent(job, new Candidate(job, clock.millis(), null));
        } else {
            searchWanted = true;
        }
    }

    /** Notes a job that is to run again under the claim of its last run. */
    synchronized Candidate offer(Claim kept) {
        Candidate candidate = new Candidate(kept.job(), clock.millis(), kept);
        candidates.put(kept.job(), candidate);
        return candidate;
    }

    /** Whether a delivery that this node does not know of yet would get a thread now. */
    synchronized boolean wouldStart(JobKey delivery) {
        return !candidates.containsKey(delivery) && shares.admits(delivery, false);
    }

    /** Takes back an offered claim. Returns false if it has got a thread meanwhile. */
    synchronized boolean withdraw(Candidate offered) {
        return candidates.remove(offered.job(), offered);
    }

    /** Called by one thread only. Each job that it returns must be reported as {@link #finished}. */
    List<Start> next() {
        boolean severalKinds = workers.severalCompete();
        if (beginSearch()) {
            try {
                add(search.find(workers.kinds(), clock.millis()));
            } catch (ConnectorException e) {
                LOG.warn("The search for due jobs failed, and is repeated at the next check: {}", e.toString());
            }
        }
        List<Start> chosen = new ArrayList<>();
        for (Optional<Start> start = choose(severalKinds); start.isPresent(); start = choose(severalKinds)) {
            chosen.add(start.get());
        }
        return chosen;
    }

    /** Notes a failed pick. If other candidates are left, another node is probably taking those too. */
    synchronized void lost() {
        searchWanted |= candidates.values().stream().anyMatch(candidate -> candidate.kept() == null);
    }

    synchronized void finished(JobKey job) {
        shares.release(job);
    }

    /** Whether {@link #next} would search the table. */
    synchronized boolean wantsSearch() {
        return searchWanted && shares.hasFreeThread();
    }

    /** Forgets what the search will find again, before it starts, so that nothing which is offered meanwhile is lost. */
    private synchronized boolean beginSearch() {
        if (!wantsSearch()) {
            return false;
        }
        searchWanted = false;
        candidates.values().removeIf(candidate -> candidate.kept() == null);
        return true;
    }

    private synchronized void add(DueJobSearch.Found found) {
        found.jobs().forEach(due -> candidates.putIfAbsent(due.job(), new Candidate(due.job(), due.time(), null)));
        backlogs = found.backlogs();
        lastTurns
                .keySet()
                .retainAll(candidates.keySet().stream().map(JobKey::tenant).collect(Collectors.toSet()));
    }

    /** The kind with the fewest threads goes first. Within it, a tenant goes to the back of the line with each start. */
    private synchronized Optional<Start> choose(boolean severalKinds) {
        if (!shares.hasFreeThread()) {
            return Optional.empty();
        }
        return candidates.values().stream()
                .filter(candidate -> shares.admits(candidate.job(), severalKinds))
                .min(Comparator.<Candidate>comparingInt(candidate -> shares.runningOfKind(candidate.job()))
                        .thenComparingLong(candidate ->
                                Math.max(candidate.dueAt(), lastTurn(candidate).time()))
                        .thenComparingLong(candidate -> lastTurn(candidate).number()))
                .map(this::start);
    }

    private Turn lastTurn(Candidate candidate) {
        return lastTurns.getOrDefault(candidate.job().tenant(), NO_TURN);
    }

    private Start start(Candidate candidate) {
        JobKey job = candidate.job();
        candidates.remove(job);
        shares.take(job);
        lastTurns.put(job.tenant(), new Turn(clock.millis(), ++starts));
        searchWanted |= backlogs.stream()
                .anyMatch(backlog ->
                        backlog.includes(job) && candidates.keySet().stream().noneMatch(backlog::includes));
        return candidate.kept() == null ? new Start(Claim.on(job), false) : new Start(candidate.kept(), true);
    }
}
