package dev.patchbay.triggers.internal.job;

import dev.patchbay.error.ConnectorException;
import java.time.Clock;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives jobs back. One that ends during an outage of the database is given back afterwards, well before it would be recovered. */
final class JobReleaser {
    private static final Logger LOG = LoggerFactory.getLogger(JobReleaser.class);

    private record Owed(Claim claim, long next, boolean failed, boolean woken) {}

    private final Queue<Owed> owed = new ConcurrentLinkedQueue<>();
    private final JobTable table;
    private final Clock clock;
    private final Consumer<JobKey> mayBeDue;

    /** @param mayBeDue told of each job that can perhaps run again at once */
    JobReleaser(JobTable table, Clock clock, Consumer<JobKey> mayBeDue) {
        this.table = table;
        this.clock = clock;
        this.mayBeDue = mayBeDue;
    }

    void giveBack(Claim claim, long next, boolean failed) {
        giveBack(new Owed(claim, next, failed, false));
    }

    /** For a job that was woken in memory only. It is scheduled even if its claim has been lost or its row deleted. */
    void giveBackWoken(Claim claim, boolean failed) {
        giveBack(new Owed(claim, clock.millis(), failed, true));
    }

    private void giveBack(Owed job) {
        try {
            write(job);
        } catch (ConnectorException e) {
            LOG.warn(
                    "A {} is given back once the database answers: {}",
                    job.claim().job(),
                    e.toString());
            owed.add(job);
        }
    }

    void retry() {
        try {
            for (Owed job : List.copyOf(owed)) {
                write(job);
                owed.remove(job);
            }
        } catch (ConnectorException e) {
            LOG.debug("The database does not answer yet", e);
        }
    }

    private void write(Owed job) {
        long now = clock.millis();
        boolean disturbed = table.giveBack(job.claim(), job.next(), job.failed(), now);
        if (disturbed && job.woken()) {
            table.runBy(job.claim().job(), now);
        }
        if (disturbed || job.next() <= now) {
            mayBeDue.accept(job.claim().job());
        }
    }
}
