package dev.patchbay.syncs.internal;

import static dev.patchbay.error.ErrorCode.CONNECTOR_CONFLICT;

import dev.patchbay.connection.State;
import dev.patchbay.crypto.Secret;
import dev.patchbay.error.ConnectorException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Which records the application has, and in which version. The database has this as a {@link RecordLog}, so that a batch
 * costs one write however many records there are. A node replays the log into a table, and may keep that between turns.
 * Not thread-safe.
 */
public final class RecordIndex {
    /** The fingerprint that says that a record is deleted. */
    public static final long DELETED = RecordTable.ABSENT;

    private static final int IDS_PER_ENTRY = 500;

    /** A log that is no more than this past its least size is not worth compacting. */
    private static final int SLACK = 100;

    private static final long NO_PASS = -1;

    /**
     * Some of the ids that the listing has not shown.
     *
     * @param resumeAt where to ask for more, once these are dealt with
     */
    public record Unseen(List<String> ids, long resumeAt) {}

    private final RecordLog log;
    private final Fingerprints hashes;
    private final RecordTable table = new RecordTable();
    private LongStream.Builder newlySeen = LongStream.builder();
    private RecordLog.@Nullable Entry last;
    private long start;
    private long end;
    private long confirmed;
    private long loggedIds;
    private long seenInPass = NO_PASS;
    private int seenParts;

    /** Starts empty, for a log whose first entry has the number {@code start}. */
    public RecordIndex(State state, String syncId, Secret key, long start) {
        this.log = new RecordLog(state, syncId);
        this.hashes = new Fingerprints(key, List.of());
        this.start = start;
        this.end = start;
    }

    /**
     * Reads what other nodes have added. If the last batch is not known to have been handled, its records become unknown:
     * the handler may have saved any part of it, so each is delivered again, or deleted, whatever the provider shows next.
     *
     * @param knownConfirmed the last {@link #confirmed()} that was stored
     */
    public void catchUp(long knownConfirmed) {
        log.read(end, entry -> {
            apply(entry);
            return true;
        });
        if (last != null && last.delivery() && end > knownConfirmed) {
            long[] unknown = new long[last.ids().size()];
            Arrays.fill(unknown, RecordTable.UNKNOWN);
            append(last.ids(), unknown, false);
        }
        confirmed = end;
    }

    /** The number of the log's first entry. */
    public long start() {
        return start;
    }

    /** The entries before this number are true. */
    public long confirmed() {
        return confirmed;
    }

    public int size() {
        return table.size();
    }

    long bytes() {
        return table.bytes();
    }

    /** The key by which the methods below know an id. */
    public long keyOf(String id) {
        return hashes.ofText(id);
    }

    public long fingerprint(long key) {
        return table.get(key);
    }

    /** Stores the fingerprints of a batch and then runs its delivery. If that throws, the next {@link #catchUp} revokes them. */
    public void deliver(Map<String, Long> fingerprints, Runnable delivery) {
        append(
                List.copyOf(fingerprints.keySet()),
                fingerprints.values().stream().mapToLong(Long::longValue).toArray(),
                true);
        delivery.run();
        confirmed = end;
    }

    /** Restores the marks of a full pass, of which so many parts are stored. */
    public void resumeListing(long pass, int storedParts) {
        if (seenInPass != pass) {
            table.clearSeen();
            seenInPass = pass;
            seenParts = 0;
        }
        log.readSeen(seenParts, storedParts, table::markSeen);
        seenParts = storedParts;
        newlySeen = LongStream.builder();
    }

    public void markSeen(long key) {
        if (table.markSeen(key)) {
            newlySeen.add(key);
        }
    }

    /** Stores the marks made since {@link #resumeListing}, and returns how many parts are now stored. */
    public int storeSeen() {
        long[] keys = newlySeen.build().toArray();
        newlySeen = LongStream.builder();
        if (keys.length > 0) {
            log.writeSeen(seenParts++, keys);
        }
        return seenParts;
    }

    public void deleteSeen() {
        log.deleteSeen();
    }

    public long countUnseen() {
        return table.countUnseen();
    }

    /** Returns no ids once there are no more. Only the log has the ids, so this reads it from {@code from} on. */
    public Unseen unseen(long from) {
        Set<String> ids = new LinkedHashSet<>();
        AtomicLong resumeAt = new AtomicLong(from);
        log.read(Math.max(from, start), entry -> {
            entry.ids().stream().filter(id -> table.isUnseen(keyOf(id))).forEach(ids::add);
            resumeAt.set(entry.number() + 1);
            return ids.size() < IDS_PER_ENTRY;
        });
        return new Unseen(List.copyOf(ids), resumeAt.get());
    }

    /** Whether a third of the log is overruled, or its entries are so small that their rows take most of the room. */
    public boolean needsCompacting() {
        return loggedIds > size() * 3L / 2 + SLACK || end - start > size() / 20 + SLACK;
    }

    /**
     * Appends each present record once more, and moves the log's start there. A crash on the way loses nothing, since the
     * copies say what the log said before. Call this between passes; then store the start and {@link #deleteBeforeStart}.
     */
    public void compact() {
        long oldEnd = end;
        List<String> ids = new ArrayList<>();
        // The marks of a listing serve here to copy each record only once.
        table.clearSeen();
        seenInPass = NO_PASS;
        loggedIds = 0;
        log.read(start, entry -> {
            entry.ids().stream().filter(id -> table.markSeen(keyOf(id))).forEach(ids::add);
            if (ids.size() >= IDS_PER_ENTRY) {
                copy(ids);
            }
            return entry.number() + 1 < oldEnd;
        });
        copy(ids);
        start = oldEnd;
        confirmed = end;
    }

    public void deleteBeforeStart() {
        log.deleteBefore(start);
    }

    private void copy(List<String> ids) {
        if (!ids.isEmpty()) {
            append(
                    List.copyOf(ids),
                    ids.stream().mapToLong(id -> table.get(keyOf(id))).toArray(),
                    false);
            ids.clear();
        }
    }

    private void append(List<String> ids, long[] fingerprints, boolean delivery) {
        RecordLog.Entry entry = new RecordLog.Entry(end, ids, RecordLog.encode(fingerprints), delivery);
        if (!log.append(entry)) {
            throw takenOver();
        }
        apply(entry);
    }

    /** What a node throws when it finds that it was taken for dead, and another has gone on in its place. */
    public static ConnectorException takenOver() {
        return new ConnectorException(CONNECTOR_CONFLICT, "Another node has taken over this sync, so this one stops.");
    }

    private void apply(RecordLog.Entry entry) {
        long[] fingerprints = RecordLog.decode(entry.fingerprints());
        for (int i = 0; i < fingerprints.length; i++) {
            table.put(keyOf(entry.ids().get(i)), fingerprints[i]);
        }
        loggedIds += fingerprints.length;
        end = entry.number() + 1;
        last = entry;
    }
}
