package dev.patchbay.internal.webhook;

import java.util.HashMap;
import java.util.Map;

/**
 * Bounds the heap that webhook bodies take while they are read and handled. One URL gets at most a quarter of it, so
 * that slow or busy senders leave room for the others.
 */
public final class BodyBudget {
    // A body this small takes no more than its connection's buffers do, and passes however full the budget is.
    private static final long FREE_TO_READ = 32 * 1024;
    private static final long FREE_TO_HANDLE = 256 * 1024;

    private final long total;
    private final Map<String, Long> usedByUrl = new HashMap<>();
    private long used;
    private boolean oversizedInFlight;

    public BodyBudget(long total) {
        this.total = total;
    }

    /** Starts at nothing. Close it when the body is no longer needed. */
    Claim claim(String url) {
        return new Claim(url);
    }

    /** One body's part of the budget. */
    final class Claim implements AutoCloseable {
        private final String url;
        private long bytes;
        private boolean oversized;

        private Claim(String url) {
            this.url = url;
        }

        /** Grows with the bytes that have arrived, so a length that is only declared takes nothing. */
        boolean tryRead(long size) {
            if (size <= FREE_TO_READ) {
                return true;
            }
            synchronized (BodyBudget.this) {
                // A body that is alone may pass its URL's share, or the total. Otherwise a large one would never fit.
                boolean allowed = used == bytes
                        || (fitsTotal(size) && (fitsShare(size) || usedByUrl.getOrDefault(url, 0L) == bytes));
                return allowed && resize(size);
            }
        }

        /** One body at a time may go beyond the budget, since a large one takes more than all of it on a small heap. */
        boolean tryHandle(long cost) {
            if (cost <= FREE_TO_HANDLE) {
                return true;
            }
            synchronized (BodyBudget.this) {
                if (fitsTotal(cost) && fitsShare(cost)) {
                    return resize(cost);
                } else if (oversizedInFlight && !oversized) {
                    return false;
                }
                oversizedInFlight = true;
                oversized = true;
                // Count it as half the budget, so that other bodies still find some room.
                return resize(Math.max(bytes, Math.min(cost, total / 2)));
            }
        }

        private boolean fitsTotal(long size) {
            return used - bytes + size <= total;
        }

        private boolean fitsShare(long size) {
            return usedByUrl.getOrDefault(url, 0L) - bytes + size <= total / 4;
        }

        private boolean resize(long size) {
            long change = size - bytes;
            bytes = size;
            used += change;
            usedByUrl.compute(url, (unused, before) -> {
                long after = (before == null ? 0 : before) + change;
                return after == 0 ? null : after;
            });
            return true;
        }

        @Override
        public void close() {
            synchronized (BodyBudget.this) {
                resize(0);
                oversizedInFlight &= !oversized;
                oversized = false;
            }
        }
    }
}
