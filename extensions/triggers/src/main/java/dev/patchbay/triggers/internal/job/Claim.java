package dev.patchbay.triggers.internal.job;

import java.util.concurrent.ThreadLocalRandom;

/** A node's right to run a job. Picking writes the version to the row, which keeps it until the job is given back or recovered. */
record Claim(JobKey job, long version) {
    /** The version is random, so that it fits no earlier or later claim, even after the row was deleted and made again. */
    static Claim on(JobKey job) {
        return new Claim(job, newVersion());
    }

    static long newVersion() {
        return ThreadLocalRandom.current().nextLong(1L << 62);
    }
}
