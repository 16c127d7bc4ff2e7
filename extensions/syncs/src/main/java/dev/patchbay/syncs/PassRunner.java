package dev.patchbay.syncs;

import static dev.patchbay.error.ErrorCode.CONNECTOR_PAYLOAD_TOO_LARGE;

import dev.patchbay.connection.Page;
import dev.patchbay.error.ConnectorException;
import dev.patchbay.sync.Changes;
import dev.patchbay.sync.SyncSource;
import dev.patchbay.syncs.internal.RecordIndex;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes a pass forward one step at a time. A step makes one request to the provider at most, and delivers one batch. */
final class PassRunner<C, P, R> {
    private static final int DELETIONS_PER_BATCH = 1000;

    private final SyncSource<C, P, R> source;
    private final SyncTurn<C, P, R> turn;
    private final SyncProgress progress;
    private final PassProgress pass;
    private final SyncOptions options;
    private final Deque<String> missing = new ArrayDeque<>();
    private long afterMissing;

    PassRunner(SyncTurn<C, P, R> turn, SyncProgress progress, PassProgress pass, SyncOptions options) {
        this.source = turn.definition.source();
        this.turn = turn;
        this.progress = progress;
        this.pass = pass;
        this.options = options;
    }

    /** Returns whether the pass is complete. If the checkpoint has expired, the progress is left without a pass. */
    boolean step() {
        return switch (pass.phase) {
            case CHANGES -> listChanges();
            case LISTING, CONFIRMING -> listAll();
            case DELETING -> deleteMissing();
        };
    }

    private boolean listChanges() {
        Changes<R> page = fetchChanges();
        if (page.isExpired()) {
            progress.startOver();
            return false;
        }
        boolean last = takePage(page.upserted(), page.deleted(), page.next().orElse(null));
        pass.nextCheckpoint = page.checkpoint().orElse(progress.checkpoint);
        return last;
    }

    private Changes<R> fetchChanges() {
        String since = progress.checkpoint;
        SyncSource.ChangeLister<C, P, String, R> lister = source.changes().orElse(null);
        if (since == null || lister == null) {
            // A deploy has changed the definition during this pass.
            return Changes.expired();
        }
        try {
            return turn.fetch((ctx, parameters) -> lister.list(ctx, parameters, since, pass.position.cursor()));
        } catch (ConnectorException e) {
            if (SyncFailures.isGone(e)) {
                return Changes.expired();
            }
            throw e;
        }
    }

    private boolean listAll() {
        if (pass.nextCheckpoint == null
                && pass.position.pages() == 0
                && source.checkpoint().isPresent()) {
            pass.nextCheckpoint = turn.fetch(source.checkpoint().get()::now);
        }
        boolean paged = pass.position.pages() > 0;
        Page<R> page = turn.fetch((ctx, parameters) -> source.all().list(ctx, parameters, pass.position.cursor()));
        if (!takePage(page.items(), List.of(), page.next())) {
            return false;
        }
        long unseen = pass.known == 0 ? 0 : turn.index().countUnseen();
        if (unseen > 0
                && paged
                && pass.phase == PassProgress.Phase.LISTING
                && source.finder().isEmpty()) {
            pass.phase = PassProgress.Phase.CONFIRMING;
            return false;
        }
        return !mayDelete(unseen);
    }

    /** Decides on the records that the listing has missed, and returns whether to go on to delete them. */
    private boolean mayDelete(long unseen) {
        long approved = progress.approvedDeletions;
        // A record that has lost its id since the last listing could be any of the missing ones.
        boolean doubtful = approved == 0 && pass.unidentified > progress.unidentified;
        boolean hold =
                unseen > approved && (doubtful || options.tooManyMissing(unseen - approved, pass.known - approved));
        progress.heldDeletions = hold ? unseen : 0;
        if (hold) {
            return false;
        }
        progress.unidentified = pass.unidentified;
        pass.phase = PassProgress.Phase.DELETING;
        return unseen > 0;
    }

    private boolean deleteMissing() {
        if (missing.isEmpty()) {
            RecordIndex.Unseen next = turn.index().unseen(pass.missingFrom);
            if (next.ids().isEmpty()) {
                return true;
            }
            missing.addAll(next.ids());
            afterMissing = next.resumeAt();
        }
        if (source.finder().isPresent()) {
            lookFor(missing.remove(), source.finder().get());
        } else {
            List<String> ids = Stream.generate(missing::remove)
                    .limit(Math.min(missing.size(), DELETIONS_PER_BATCH))
                    .toList();
            deliver(turn.compare(List.of(), ids));
        }
        pass.missingFrom = missing.isEmpty() ? afterMissing : pass.missingFrom;
        return false;
    }

    private void lookFor(String id, SyncSource.Finder<C, P, R> finder) {
        Optional<R> found = turn.fetch((ctx, parameters) -> finder.find(ctx, parameters, id));
        List<R> records = found.stream().toList();
        long key = turn.index().keyOf(id);
        PageComparison<R> page = turn.compare(records, List.of());
        // A provider may answer with another record, as after a merge. The one that was asked for is gone then too.
        boolean gone = page.unidentified == 0 && !page.present.contains(key);
        deliver(gone ? turn.compare(records, List.of(id)) : page);
        turn.index().markSeen(key);
    }

    /** Delivers a page's changes and moves past it. Returns whether it was the last. */
    private boolean takePage(List<R> records, List<String> deleted, @Nullable String next) {
        // A pass that finds no changes is the common one, and needs no index.
        PageComparison<R> page = records.isEmpty() && deleted.isEmpty() ? null : turn.compare(records, deleted);
        boolean last = next == null || next.isEmpty();
        long ids = (page == null ? 0 : page.idsHash()) + deleted.hashCode();
        PagePosition position = next == null || last
                ? PagePosition.FIRST
                : pass.position.after(next, records.size() + deleted.size(), ids, turn.hashes, options.maxRecords());
        if (page != null) {
            deliver(page);
            count(page, records.size());
        }
        pass.position = position;
        return last;
    }

    private void deliver(PageComparison<R> page) {
        RecordIndex index = turn.index();
        if (page.added > 0 && (long) index.size() + page.added > options.maxRecords()) {
            throw new ConnectorException(
                    CONNECTOR_PAYLOAD_TOO_LARGE,
                    "The sync has more than " + options.maxRecords()
                            + " records. Narrow it with parameters, or raise maxRecords.");
        }
        if (!page.changes.isEmpty()) {
            // Ask after the fetch, which is the slow part, so that a deleted tenant's records are not delivered.
            turn.stopCheck.requireRunning();
            index.deliver(page.changes, () -> turn.handle(page.upserted, page.deleted));
        }
        pass.upserted += page.upserted.size();
        pass.deleted += page.deleted.size();
        if (pass.full()) {
            page.present.forEach(index::markSeen);
        }
    }

    private void count(PageComparison<R> page, int size) {
        if (pass.phase != PassProgress.Phase.CONFIRMING) {
            pass.fetched += size;
            pass.invalid += page.invalid.size();
            pass.unidentified += page.unidentified;
            if (!page.invalid.isEmpty()) {
                pass.lastInvalid = SyncFailures.lastError(page.invalid.get(page.invalid.size() - 1), turn.now());
            }
        }
    }
}
