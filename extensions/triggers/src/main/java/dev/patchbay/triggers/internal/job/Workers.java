package dev.patchbay.triggers.internal.job;

import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** This node's workers by name, and so the kinds of job that it can run. */
final class Workers {
    private final Map<String, Worker> byName = new ConcurrentHashMap<>();

    void add(String name, Worker worker) {
        byName.put(name, worker);
    }

    Worker of(JobKey job) {
        return Objects.requireNonNull(byName.get(job.worker()));
    }

    boolean canRun(JobKey job) {
        Worker worker = byName.get(job.worker());
        return worker != null && worker.topics().anyMatch(job.topic()::equals);
    }

    Set<String> kinds() {
        return byName.entrySet().stream()
                .flatMap(worker -> worker.getValue().topics().map(topic -> worker.getKey() + ":" + topic))
                .collect(Collectors.toSet());
    }

    void inspect() {
        byName.values().forEach(Worker::inspect);
    }

    /** Whether more than one kind competes for the threads that are not reserved for delivery. */
    boolean severalCompete() {
        return byName.values().stream().mapToLong(Worker::competingTopics).sum() > 1;
    }
}
