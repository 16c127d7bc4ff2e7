package dev.patchbay.internal.http;

import dev.patchbay.error.ConnectorException;
import dev.patchbay.internal.Workers;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.core5.pool.PoolStats;
import org.apache.hc.core5.util.TimeValue;

/** Closes sockets that have not been used for a while. It runs only while a pool has any, so no thread stays behind. */
final class IdleSockets {
    private final List<PoolingHttpClientConnectionManager> pools = new CopyOnWriteArrayList<>();
    private final AtomicBoolean scheduled = new AtomicBoolean();
    private final Workers workers;
    private final Duration lifetime;

    IdleSockets(Workers workers, Duration lifetime) {
        this.workers = workers;
        this.lifetime = lifetime;
    }

    PoolingHttpClientConnectionManager watched(PoolingHttpClientConnectionManager pool) {
        pools.add(pool);
        return pool;
    }

    /** Call it whenever a request ends. */
    void sweepLater() {
        try {
            if (!scheduled.get() && scheduled.compareAndSet(false, true)) {
                // Closing a TLS socket can block, which the timer's thread must not.
                workers.schedule(lifetime.dividedBy(3), () -> workers.submit(this::sweep));
            }
        } catch (ConnectorException managerClosed) {
            // Closing the manager closes every socket.
        }
    }

    private void sweep() {
        scheduled.set(false);
        for (PoolingHttpClientConnectionManager pool : pools) {
            pool.closeIdle(TimeValue.of(lifetime));
            PoolStats stats = pool.getTotalStats();
            if (stats.getAvailable() + stats.getLeased() > 0) {
                sweepLater();
            }
        }
    }
}
