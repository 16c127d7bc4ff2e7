package dev.patchbay.syncs;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Tells a turn that its sync has been paused or removed. That shows at once on the node that did it, and on others within a
 * tenth of a second, so that pages which come faster do not each cost a read.
 */
final class StopCheck {
    private static final long TRUSTED_NANOS = Duration.ofMillis(100).toNanos();

    /** Ends the turn. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private final SyncStore store;
    private final String syncId;
    private final AtomicLong stopsOnThisNode;
    private long stopsSeen;
    private long readAt = System.nanoTime();

    /** Make it just before the settings are read. */
    StopCheck(SyncStore store, String syncId, AtomicLong stopsOnThisNode) {
        this.store = store;
        this.syncId = syncId;
        this.stopsOnThisNode = stopsOnThisNode;
        this.stopsSeen = stopsOnThisNode.get();
    }

    void requireRunning() {
        long stops = stopsOnThisNode.get();
        long now = System.nanoTime();
        if (stops != stopsSeen || now - readAt > TRUSTED_NANOS) {
            stopsSeen = stops;
            readAt = now;
            if (store.settings(syncId).filter(settings -> !settings.paused).isEmpty()) {
                throw new Stopped();
            }
        }
    }
}
