package dev.patchbay.syncs.internal;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;

/** Bounds the heap that indexes take: a quarter of it for those in use, and a sixth for those kept between turns. */
public final class IndexCache {
    /** What a record takes at most, just after its table has grown. */
    private static final int BYTES_PER_RECORD = 43;

    /** A smaller index is always let in, so that large syncs cannot hold up small ones. */
    private static final long FREE_BYTES = 1024 * 1024;

    /** Stands for an index's last log entry and its other fields. */
    private static final int OVERHEAD_KILOBYTES = 32;

    private final long heap = Runtime.getRuntime().maxMemory();
    private final Cache<String, RecordIndex> idle = Caffeine.newBuilder()
            .maximumWeight(heap / 6 / 1024)
            .<String, RecordIndex>weigher((id, index) -> (int) (index.bytes() / 1024) + OVERHEAD_KILOBYTES)
            .expireAfterWrite(Duration.ofHours(2))
            .executor(Runnable::run)
            .build();
    private long reserved;

    /** Returns false if other turns hold too much. A sync that is alone always gets its turn. */
    public synchronized boolean reserve(long records) {
        long bytes = counted(records);
        boolean fits = bytes == 0 || reserved == 0 || reserved + bytes <= heap / 4;
        reserved += fits ? bytes : 0;
        return fits;
    }

    public synchronized void release(long records) {
        reserved -= counted(records);
    }

    /** Takes the index out, so that a turn which breaks off leaves nothing half changed here. */
    public Optional<RecordIndex> take(String syncId) {
        return Optional.ofNullable(idle.asMap().remove(syncId));
    }

    public void put(String syncId, RecordIndex index) {
        idle.put(syncId, index);
    }

    public void forget(String syncId) {
        idle.invalidate(syncId);
    }

    private static long counted(long records) {
        return records * BYTES_PER_RECORD < FREE_BYTES ? 0 : records * BYTES_PER_RECORD;
    }
}
