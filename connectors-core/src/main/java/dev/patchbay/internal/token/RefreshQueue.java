package dev.patchbay.internal.token;

import static dev.patchbay.error.ErrorCode.CONNECTOR_OAUTH_UNAVAILABLE;

import dev.patchbay.connection.ConnectionKey;
import dev.patchbay.connection.Tenant;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Workers;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Bounds how many refreshes run at once for each connector. The rest wait here, before they take a lease or spend a
 * token. One tenant gets at most half of a connector's places, so its own hanging server cannot stop the others.
 */
public final class RefreshQueue {
    private static final int MAX_WAITING = 10_000;

    /** One refresh. Either it is started or it is refused, once. */
    interface Job {
        ConnectionKey key();

        /** Must not block. {@code done} gives the place up, and must be run once. */
        void start(Runnable done);

        void refuse(ConnectorException reason);
    }

    private final Workers workers;
    private final int places;
    private final Map<String, Line> lines = new ConcurrentHashMap<>();

    public RefreshQueue(Workers workers, int places) {
        this.workers = workers;
        this.places = places;
    }

    /** A job with no {@code patience} goes first, and waits for as long as it takes. */
    void add(Job job, @Nullable Duration patience) {
        Line line = lines.computeIfAbsent(job.key().connector(), connector -> new Line());
        if (!line.offer(job, patience == null)) {
            job.refuse(busy(job));
            return;
        }
        startNext(line);
        if (patience != null && line.isWaiting(job)) {
            workers.schedule(patience, () -> {
                if (line.remove(job)) {
                    job.refuse(busy(job));
                }
            });
        }
    }

    /** Refuses all that still wait. */
    void refuseAll(ConnectorException reason) {
        lines.values().forEach(line -> line.removeAll().forEach(job -> job.refuse(reason)));
    }

    private void startNext(Line line) {
        for (Job next = line.admit(); next != null; next = line.admit()) {
            Tenant tenant = next.key().tenant();
            next.start(() -> {
                line.leave(tenant);
                startNext(line);
            });
        }
    }

    private static ConnectorException busy(Job job) {
        return ConnectorException.retryLater(
                CONNECTOR_OAUTH_UNAVAILABLE,
                "Too many tokens of " + job.key().connector()
                        + " are being refreshed at once, so this one was not sent. Try again shortly, or raise maxConcurrentRefreshes.",
                Duration.ofSeconds(5));
    }

    /** One connector's refreshes. Nothing is called while its monitor is held. */
    private final class Line {
        private final Set<Job> urgent = new LinkedHashSet<>();
        private final Set<Job> waiting = new LinkedHashSet<>();
        private final Map<Tenant, Integer> runningByTenant = new HashMap<>();
        private int running;

        synchronized boolean offer(Job job, boolean first) {
            return first ? urgent.add(job) : waiting.size() < MAX_WAITING && waiting.add(job);
        }

        synchronized @Nullable Job admit() {
            Job next = running == places
                    ? null
                    : Stream.concat(urgent.stream(), waiting.stream())
                            .filter(job ->
                                    runningByTenant.getOrDefault(job.key().tenant(), 0) < (places + 1) / 2)
                            .findFirst()
                            .orElse(null);
            if (next != null) {
                remove(next);
                running++;
                runningByTenant.merge(next.key().tenant(), 1, Integer::sum);
            }
            return next;
        }

        synchronized void leave(Tenant tenant) {
            running--;
            runningByTenant.computeIfPresent(tenant, (unused, count) -> count == 1 ? null : count - 1);
        }

        synchronized boolean isWaiting(Job job) {
            return waiting.contains(job);
        }

        synchronized boolean remove(Job job) {
            return waiting.remove(job) || urgent.remove(job);
        }

        synchronized List<Job> removeAll() {
            List<Job> all = Stream.concat(urgent.stream(), waiting.stream()).toList();
            urgent.clear();
            waiting.clear();
            return all;
        }
    }
}
