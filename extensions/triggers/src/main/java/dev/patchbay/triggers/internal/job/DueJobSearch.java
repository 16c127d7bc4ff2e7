package dev.patchbay.triggers.internal.job;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.patchbay.connection.Tenant;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Finds the oldest due jobs, and also those that a backlog hides. If a query fills its window, the next one leaves out the
 * tenants or kinds that filled it.
 *
 * <p>The table is indexed by time alone, so a query that leaves a backlog out still has to step over it. To do that only
 * once, the search remembers for each filter the time before which nothing passes it.
 */
final class DueJobSearch {
    static final int WINDOW = 100;
    private static final int MAX_QUERIES = 16;
    /** A row can show up this long after its due time, because of a slow commit or another node's clock. */
    private static final long LATE_ROW_MILLIS = 1000;
    /** A row that shows up later still is found when the remembered times expire. */
    private static final Duration REMEMBERED = Duration.ofSeconds(30);

    /** Jobs of which more may be due than were read. */
    sealed interface Backlog {
        boolean includes(JobKey job);
    }

    private record OfKind(String kind) implements Backlog {
        @Override
        public boolean includes(JobKey job) {
            return job.kind().equals(kind);
        }
    }

    /** A tenant's deliveries count apart from its other jobs, so that its queued runs do not hide its events. */
    private record OfTenant(Tenant tenant, boolean deliveries) implements Backlog {
        static OfTenant of(JobKey job) {
            return new OfTenant(job.tenant(), job.isDelivery());
        }

        @Override
        public boolean includes(JobKey job) {
            return equals(of(job));
        }
    }

    record Found(List<JobTable.Due> jobs, Set<Backlog> backlogs) {}

    private final JobTable table;
    private final int enoughTenants;
    private final Cache<JobTable.Filter, AtomicLong> emptyBefore = Caffeine.newBuilder()
            .maximumSize(256)
            .expireAfterWrite(REMEMBERED)
            .executor(Runnable::run)
            .build();

    DueJobSearch(JobTable table, int threads) {
        this.table = table;
        this.enoughTenants = Math.max(threads, 10);
    }

    Found find(Set<String> kinds, long now) {
        Set<Backlog> backlogs = new HashSet<>();
        List<JobTable.Due> window = table.due(filter(kinds, backlogs), 0, now, WINDOW);
        List<JobTable.Due> jobs = new ArrayList<>(window);
        for (int queries = 1; window.size() == WINDOW; queries++) {
            backlogs.addAll(backlogsIn(window, jobs));
            if (queries == MAX_QUERIES) {
                break;
            }
            window = dueBehind(filter(kinds, backlogs), window.get(WINDOW - 1).time(), now);
            jobs.addAll(window);
        }
        return new Found(jobs, backlogs);
    }

    private List<JobTable.Due> dueBehind(JobTable.Filter filter, long readUpTo, long now) {
        AtomicLong from = emptyBefore.get(filter, unused -> new AtomicLong());
        List<JobTable.Due> due = table.due(filter, Math.max(readUpTo, from.get()), now, WINDOW);
        from.set(Math.min(due.isEmpty() ? now : due.get(0).time(), now - LATE_ROW_MILLIS));
        return due;
    }

    /** A whole kind is left out only if jobs of enough tenants were found to fill every thread. */
    private List<? extends Backlog> backlogsIn(List<JobTable.Due> window, List<JobTable.Due> found) {
        List<JobKey> jobs = window.stream().map(JobTable.Due::job).toList();
        List<OfKind> kinds =
                common(jobs.stream().collect(groupingBy(job -> new OfKind(job.kind()), counting()))).stream()
                        .filter(kind -> tenantsOf(kind, found) >= enoughTenants)
                        .toList();
        return kinds.isEmpty() ? common(jobs.stream().collect(groupingBy(OfTenant::of, counting()))) : kinds;
    }

    /** The groups with at least half of an even share of the window. There is always one. */
    private static <T> List<T> common(Map<T, Long> counts) {
        return counts.entrySet().stream()
                .filter(group -> 2 * group.getValue() * counts.size() >= WINDOW)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static long tenantsOf(OfKind kind, List<JobTable.Due> found) {
        return found.stream()
                .map(JobTable.Due::job)
                .filter(kind::includes)
                .map(JobKey::tenant)
                .distinct()
                .count();
    }

    private static JobTable.Filter filter(Set<String> kinds, Set<Backlog> leftOut) {
        JobTable.Filter filter = new JobTable.Filter(new HashSet<>(kinds), new HashSet<>(), new HashSet<>());
        for (Backlog backlog : leftOut) {
            if (backlog instanceof OfKind whole) {
                filter.kinds().remove(whole.kind());
            } else if (backlog instanceof OfTenant own) {
                (own.deliveries() ? filter.noDeliveriesOf() : filter.noOtherJobsOf()).add(own.tenant());
            }
        }
        return filter;
    }
}
