package dev.patchbay.internal.cache;

import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds what a connector's client hook built, and closes it once it is neither cached nor in use. */
public final class ClientSlot {
    private static final Logger LOG = LoggerFactory.getLogger(ClientSlot.class);

    // Not a monitor: building a client may do I/O.
    private final ReentrantLock lock = new ReentrantLock();
    private volatile boolean kept;
    private volatile @Nullable Object client;
    private int users;

    public Object acquire(Supplier<Object> build) {
        lock.lock();
        try {
            Object built = client;
            if (built == null) {
                built = build.get();
                client = built;
            }
            users++;
            return built;
        } finally {
            lock.unlock();
        }
    }

    public void release() {
        settle(-1);
    }

    public void keep() {
        kept = true;
    }

    /** Returns whether there may be something to close. A builder that holds the lock will see the change itself. */
    public boolean stopKeeping() {
        kept = false;
        return client != null;
    }

    public void closeIfUnused() {
        settle(0);
    }

    private void settle(int change) {
        Object unused = null;
        lock.lock();
        try {
            users += change;
            if (users == 0 && !kept) {
                unused = client;
                client = null;
            }
        } finally {
            lock.unlock();
        }
        try {
            if (unused instanceof AutoCloseable closeable) {
                closeable.close();
            }
        } catch (Exception e) {
            // Log only the type, because the client's own message may quote its credential.
            LOG.warn(
                    "A connector's client failed to close with {}", e.getClass().getName());
        }
    }
}
