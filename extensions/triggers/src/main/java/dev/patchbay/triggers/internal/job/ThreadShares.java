package dev.patchbay.triggers.internal.job;

import dev.patchbay.connection.Tenant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Decides whether a job may take one of this node's free threads. A thread cannot be taken back from a job that hangs, so
 * these rules keep threads free beforehand. Not thread-safe.
 */
final class ThreadShares {
    private final JobOptions options;
    private final Set<JobKey> running = new HashSet<>();
    private final Map<String, Integer> byKind = new HashMap<>();
    private final Map<Tenant, Integer> byTenant = new HashMap<>();
    private final Map<Tenant, Integer> deliveriesByTenant = new HashMap<>();
    private int deliveries;

    ThreadShares(JobOptions options) {
        this.options = options;
    }

    boolean hasFreeThread() {
        return running.size() < options.threads();
    }

    /** @param severalKinds whether more than one connector or kind of job competes for this node's threads */
    boolean admits(JobKey job, boolean severalKinds) {
        if (!hasFreeThread() || running.contains(job)) {
            return false;
        }
        boolean withinShare = byTenant.getOrDefault(job.tenant(), 0) < options.threadsPerTenant();
        if (job.isDelivery()) {
            // A tenant's own slow polls or steps must not stop its events.
            return withinShare || !deliveriesByTenant.containsKey(job.tenant());
        }
        int unreserved = options.threads() - options.deliveryThreads() - (running.size() - deliveries);
        // The last unreserved thread is kept for a kind that has none, unless no other kind could want it.
        int keptFree = severalKinds && byKind.containsKey(job.kind()) ? 1 : 0;
        return withinShare && unreserved > keptFree;
    }

    int runningOfKind(JobKey job) {
        return byKind.getOrDefault(job.kind(), 0);
    }

    void take(JobKey job) {
        running.add(job);
        count(job, 1);
    }

    void release(JobKey job) {
        running.remove(job);
        count(job, -1);
    }

    private void count(JobKey job, int change) {
        add(byKind, job.kind(), change);
        add(byTenant, job.tenant(), change);
        if (job.isDelivery()) {
            add(deliveriesByTenant, job.tenant(), change);
            deliveries += change;
        }
    }

    private static <K> void add(Map<K, Integer> counts, K key, int change) {
        counts.merge(key, change, (count, more) -> count + more == 0 ? null : count + more);
    }
}
